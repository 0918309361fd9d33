// Writes to a range loop's copy of an element that go through a pointer, and the reads that see them.
import type { Expression, Name } from '../../syntax/ast';
import type { Location } from '../memory/object';
import type { Machine } from '../run/machine';
import type { CopyWrite } from './hazards';
import { loopVariableAt } from './iterations';

/** A write into a range loop's copy of an element, made through a pointer to it. */
export function noteCopyWrite(
  { watch, frame, top }: Machine,
  location: Location,
  target: Expression,
): void {
  const variable = loopVariableAt(location);
  if (
    variable?.role !== 'loop' ||
    !top.info.variables.includes(variable) ||
    frame.info.declared.has(target as Name)
  )
    return;
  const write: CopyWrite = {
    kind: 'copyWrite',
    site: frame.site(target),
    variable,
    location,
    writer: { info: frame.info, routine: frame.routine },
    seen: false,
  };
  if (watch.report(write, location.path.filter((step) => typeof step === 'number').join()))
    watch.copyWrites.push(write);
}

export function noteCopyRead({ watch }: Machine, location: Location | undefined): void {
  for (const write of watch.copyWrites) {
    write.seen ||=
      location?.object === write.location.object &&
      location.path.every(
        (step, at) => typeof step !== 'number' || (write.location.path[at] ?? step) === step,
      );
  }
}
