// What an array is called in a picture: its type, its size and where it comes from.
import { bytesText } from '../../../runtime/bytes';
import type { Origin } from '../../../simulator/memory/object';
import { printType } from '../../../types/print';
import { layoutOf } from '../../../types/sizes';
import { type ArrayCard, type Place, textOf } from '../model';
import type { Region } from './regions';
import type { Scene } from './scene';
import { actorOf, lineOfSite, placeOf, placeOfSite } from './source';

export function captionOf(
  scene: Scene,
  region: Region,
): Pick<ArrayCard, 'title' | 'caption' | 'place'> {
  const { size, element, variable, location, single } = region;
  const { info } = scene.visit.activation;
  const origin = location?.object.origin;
  const type = printType(element, info.home.owner.path);
  const length = size && scene.words.exact(size);
  const shape = single
    ? type
    : `[${length !== undefined && /^\w+$/.test(length) ? length : '…'}]${type}`;
  const whole = origin?.kind === 'variable' && location?.path.length === 0;
  const name = variable?.name ?? (whole ? origin.variable.name : undefined);
  const bytes = bytesOf(scene, region);
  return {
    title: name === undefined ? shape : `${name} ${shape}`,
    caption: [bytes === undefined ? '' : bytesText(bytes), provenanceOf(scene, region)]
      .filter((part) => part !== '')
      .join(' · '),
    place: variable?.place ?? (origin && placeOfOrigin(scene, origin)),
  };
}

export function bytesOf({ state }: Scene, { size, element }: Region): bigint | undefined {
  const [count, layout] = [size && state.knowledge.constant(size), layoutOf(element, state.target)];
  return count === undefined || !layout ? undefined : count * layout.size;
}

export function isUncertain({ location, grownBy }: Region): boolean {
  return location?.object.kind === 'merged' && !grownBy;
}

function provenanceOf(scene: Scene, region: Region): string {
  const { location, grownBy, variable, single } = region;
  if (grownBy) return grownBy.storage === 'heap' ? 'new' : 'new, on the stack';
  if (!location || variable || single) {
    const line = variable?.place?.start.line;
    const here = line === undefined || variable?.owner ? '' : ` from line ${line + 1}`;
    return single
      ? 'one variable'
      : `an array variable${variable?.owner ? ` ${variable.owner}` : here}`;
  }
  const { roots, origin, onStack } = location.object;
  const loan = location.object.notes.loan?.site;
  if (loan) return `lent by ${textOf(actorOf(loan, scene.file))}`;
  if (!isUncertain(region)) return originText(scene, origin) + (onStack ? ', on the stack' : '');
  const choices = [...new Set(roots.map((root) => originText(scene, root.origin)))];
  return choices.length > 2
    ? `${choices[0]}, or one of ${roots.length - 1} others`
    : choices.join(', or ');
}

function originText({ file, simulation }: Scene, origin: Origin): string {
  switch (origin.kind) {
    case 'made':
      return `${origin.how === 'append' && !origin.site.modelled ? 'grown' : 'made'} ${lineOfSite(origin.site, file).startsWith('line') ? 'on' : 'at'} ${lineOfSite(origin.site, file)}`;
    case 'variable':
      return `part of ${origin.variable.name}`;
    case 'input':
      return simulation.routine.parameters.includes(origin.variable)
        ? "the caller's array"
        : `held by ${origin.variable.name}${origin.path}`;
    case 'result':
      return `from the call on ${lineOfSite(origin.site, file)}`;
    case 'loop':
      return `as the loop on ${lineOfSite(origin.site, file)} left it`;
    default:
      return 'site' in origin ? `as ${lineOfSite(origin.site, file)} left it` : 'of unknown origin';
  }
}

function placeOfOrigin({ simulation, visit }: Scene, origin: Origin): Place | undefined {
  if ('site' in origin) return placeOfSite(origin.site);
  if (!('variable' in origin)) return undefined;
  const { variable } = origin;
  const home = [visit.activation, simulation].find(({ info }) => info.variables.includes(variable));
  return home && variable.declaredAt && placeOf(home.info.home.file, variable.declaredAt);
}
