// The hover on an array: its size, its cells, and the slices that look into it.
import { shortened } from '../../rules/story';
import { bytesText } from '../../runtime/bytes';
import { targetsOf } from '../../simulator/facts/fact';
import { Scene } from '../../simulator/facts/scene';
import { extentOf } from '../../simulator/facts/sharing';
import type { Visit } from '../../simulator/result';
import { printType } from '../../types/print';
import { core } from '../../types/relations';
import { layoutOf } from '../../types/sizes';
import { commonViewers, neighboursOn } from '../neighbours';
import { codeList, prose } from '../prose';

import { cellTable } from './cells';
import type { Explanation } from './hover';
import type { Subject } from './subject';

export function explainArray(subject: Subject): Explanation | undefined {
  const { simulation, expression, statement } = subject;
  const { file, owner } = simulation.info.home;
  const { type } = simulation.info.meaningOf(expression);
  const shape = core(type);
  if (shape.kind !== 'array') return undefined;

  const name = file.textOf(expression);

  const moment = targetsOf(statement).includes(expression) ? 'after' : 'before';
  const visits = subject.visits.filter(({ ended }) => !ended || moment === 'before');
  const scene = new Scene(simulation, statement, visits, moment);
  const path = scene.paths().find(({ text }) => text === name);
  const extentIn = (visit: Visit) => path && extentOf(path, scene.stateOf(visit));
  const { always } = commonViewers(
    visits.map((visit) =>
      neighboursOn(scene, visit, extentIn(visit)?.array).flatMap((other) =>
        other.name === name ? [] : { name: other.name, cells: other.name },
      ),
    ),
  );
  const size = layoutOf(type, owner.target)?.size;
  const parts = [`len ${shape.length ?? 'unknown'}`, ...(size ? [bytesText(size)] : [])];
  const heading = `${shortened(name)} ${shortened(printType(type, owner.path))}   ${parts.join(' · ')}`;
  const sentence =
    always.length > 0
      ? prose`Its elements are shared with ${codeList(always)}.`
      : prose`An array is a value: assigning or passing it copies every element.`;
  return { figure: [heading, ...cellTable(scene, name, extentIn)], sentences: [sentence] };
}
