// Why an append gave the cap that it gave.
import { headerFor, roundUp } from '../../runtime/allocator';
import { DOUBLING_LIMIT, wantedCapacity } from '../../runtime/growth';
import type { Target } from '../../runtime/target';
import type { AppendEvent } from '../../simulator/events';
import type { SliceFact } from '../../simulator/facts/fact';
import type { Visit } from '../../simulator/result';
import { layoutOf } from '../../types/sizes';
import { leadOf } from '../builds';
import { plainText, type Prose, prose } from '../prose';

/** Only where the slice still has the whole array of an append. */
export function whyThisCap({ scene, sliceIn, cap }: SliceFact): Prose[] {
  if (!cap.values) return [];
  const { events, info } = scene.simulation;
  return reasonsFor(scene.visits, info.home.owner.target, (visit) => {
    const slice = sliceIn(visit);
    const event = events.find(
      (each): each is AppendEvent =>
        each.kind === 'append' &&
        each.outcome === 'grows' &&
        each.result.array?.object === slice?.array?.object,
    );
    return slice && event && visit.after.knowledge.equal(slice.cap, event.result.cap)
      ? event
      : undefined;
  });
}

/** The reason that all the leading visits share, if they do. */
export function reasonsFor(
  visits: readonly Visit[],
  target: Target,
  growthIn: (visit: Visit) => AppendEvent | undefined,
): Prose[] {
  const lead = leadOf(visits);
  let common: Prose | undefined;
  for (const visit of lead.build === 'plain' ? lead.visits : visits) {
    const event = growthIn(visit);
    const reason = event?.outcome === 'grows' ? reasonFor(event, target) : undefined;
    if (!reason || (common && plainText(common) !== plainText(reason))) return [];
    common = reason;
  }
  return common ? [common] : [];
}

function reasonFor(event: AppendEvent, target: Target): Prose | undefined {
  const { base, result, knowledge, storage } = event;
  const [oldCap, len, cap] = [base.cap, result.len, result.cap].map((term) =>
    knowledge.constant(term),
  );
  const element = layoutOf(base.element, target);
  if (oldCap === undefined || len === undefined || cap === undefined || !element) return undefined;
  const { size, pointers } = element;
  if (size === 0n) return prose`Why cap ${cap}: these elements take no memory, so cap equals len.`;
  if (storage === 'buffer')
    return prose`Why cap ${cap}: the compiler uses a 32 B buffer on the stack, unless -race or a debugger is on.`;
  if (storage === 'ladder')
    return prose`Why cap ${cap}: while it fits the compiler's 32 B stack buffer, it grows by allocator size, unless -race or a debugger is on.`;

  const wanted = wantedCapacity(oldCap, len, target);
  if (wanted === undefined) return undefined;
  const rule =
    len > 2n * oldCap
      ? `append needs ${len}`
      : oldCap < DOUBLING_LIMIT
        ? `append doubles cap ${oldCap}`
        : `from cap 256 on append adds a quarter and 192, taking ${oldCap} to ${wanted}`;
  if (wanted === cap) return prose`Why cap ${cap}: ${rule}.`;
  const bytes = wanted * size;
  const header = headerFor(bytes, pointers, target);
  const block = roundUp(bytes, pointers, target) + header;
  const extra = header > 0n ? `, of which ${header} B are its header` : '';
  return prose`Why cap ${cap}: ${rule}; ${wanted} × ${size} B = ${bytes} B, and the allocator's next size is ${block} B${extra}.`;
}
