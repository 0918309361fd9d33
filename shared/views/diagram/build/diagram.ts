// The diagram of one visit: its pictures, and the words around them.
import type { Finding as RuleFinding } from '../../../rules/rule';
import type { Simulation, Visit } from '../../../simulator/result';
import { unitAt } from '../../../types/units';
import type { Diagram, Finding } from '../model';
import { picturesOf } from './outcomes';
import { memoryOf } from './regions';
import { sceneOf } from './scene';
import { placeOf, quoted, spanOf } from './source';
import { storyOf } from './story';

const LONGEST_STATEMENT = 160;

/** Its `scope` is left for the caller to fill in. */
export function diagramOf(
  simulation: Simulation,
  visit: Visit,
  findings: readonly RuleFinding[],
): Diagram {
  const { info, routine } = visit.activation;
  const { file } = info.home;
  const span = spanOf(visit);
  const name = unitAt(info.home, routine.body.start)?.name ?? 'func';
  const line = file.lines.lineOf(span.start);
  const concerns = (place: RuleFinding['related'][number]) =>
    place.file.path === file.path && place.start < span.end && span.start < place.end;
  const concerning = [
    ...findings.filter(concerns),
    ...findings.filter((each) => !concerns(each) && each.related.some(concerns)),
  ];
  const scene = sceneOf(simulation, visit, concerning);
  const memory = memoryOf(scene);
  return {
    function: routine.literal ? `func in ${name}` : name,
    moment:
      visit.node === routine.body ? 'on entry' : `${visit.ended ? 'at' : 'after'} line ${line}`,
    scope: [],
    statement: quoted(file, span, LONGEST_STATEMENT),
    place: placeOf(file, span),
    story: storyOf(scene, memory),
    pictures: picturesOf(scene, memory),
    findings: concerning.map(findingOf),
  };
}

function findingOf(finding: RuleFinding): Finding {
  const { rule, severity, message, related, fixes } = finding;
  return {
    rule,
    severity,
    message,
    place: placeOf(finding.file, finding),
    story: related.map((remark) => ({
      message: remark.message,
      place: placeOf(remark.file, remark),
    })),
    fixes: fixes.map(({ title, edits }) => ({
      title,
      edits: edits.map((edit) => ({ ...placeOf(edit.file, edit), text: edit.text })),
    })),
  };
}
