// The calls of a function within its package.
import type { Call } from '../../../syntax/ast';
import { unparen } from '../../../syntax/walk';
import { noteSought, SourcedCache } from '../../../types/consulted';
import { type Unit, unitsNaming } from '../../../types/units';

export interface Caller {
  readonly unit: Unit;
  readonly call: Call;
}

/** More would not fit a menu, and each costs checking a function. */
const MOST_CALLERS = 30;
const MOST_CHECKED = 80;

const known = new SourcedCache<Unit, Caller[]>();

/** Those in its own file first. */
export function callersOf(callee: Unit): readonly Caller[] {
  return known.get(callee, () => findCallers(callee));
}

function findCallers({ declared, home }: Unit): Caller[] {
  if (!declared) return [];
  const { name } = declared.outline;
  noteSought(name, home.owner);
  const mentions = (text: string) => text.includes(`${name}(`) || text.includes(`${name}[`);
  const units = [home, ...home.owner.files.filter((each) => each !== home)]
    .flatMap((each) => [...unitsNaming(each, name)])
    .filter((unit) =>
      mentions(unit.home.file.text.slice(unit.declared?.outline.bodyStart ?? unit.start, unit.end)),
    );
  const callers: Caller[] = [];
  for (const unit of units.slice(0, MOST_CHECKED)) {
    const info = callers.length < MOST_CALLERS ? unit.check() : undefined;
    for (const call of info?.meanings.keys() ?? []) {
      if (!info || call.kind !== 'call') continue;
      const callee = unparen(call.callee);
      const { entity, member } = info.meaningOf(callee.kind === 'index' ? callee.operand : callee);
      if (entity === declared || (member?.kind === 'method' && member.method === declared))
        callers.push({ unit, call });
    }
  }
  return callers.slice(0, MOST_CALLERS);
}
