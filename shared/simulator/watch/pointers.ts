// Pointers to elements, which stay behind when their slice moves to a new array.
import type { Node } from '../../syntax/ast';
import { itemsBetween } from '../../syntax/search';
import { encloses } from '../../syntax/walk';
import type { Variable } from '../../types/entity';
import type { GoFunction } from '../../types/function';
import { isAppend } from '../../types/reading';
import { compare } from '../../types/relations';
import type { StructField, Type } from '../../types/type';
import type { AppendEvent } from '../events';
import { nextId } from '../identity';
import type { Location } from '../memory/object';
import type { State } from '../memory/state';
import type { Site, SliceValue } from '../memory/value';
import type { Machine } from '../run/machine';
import { deedsBehind } from '../summaries/conduct';
import { homeOf, homesOf } from './homes';
import { isHeldForLater } from './keeps';
import { ancestorsOf, type Code, targetsWritten } from './liveness';
import { addMark, areRelated, type KeepMark } from './marks';

/** `&s[i]` was taken at `site`. */
export interface Taking {
  id: number;
  site: Site;
  array: Location;
  element: Type;
}

export function noteGrowth(machine: Machine, state: State, { base, site }: AppendEvent): void {
  for (const keep of state.marks) {
    const taken =
      keep.kind === 'keep' && keep.value.kind === 'pointer' ? keep.value.taken : undefined;
    if (
      keep.kind === 'keep' &&
      taken &&
      pointsInto(taken, base) &&
      isHeldForLater(machine, keep, site) &&
      !isRebuiltAfter(machine.frame, keep, site)
    )
      machine.watch.report(
        { kind: 'stalePointer', site: keep.site, taken: taken.site, growth: site, use: keep.how },
        taken.site,
      );
  }
}

/** After the append at `growth`, its function starts afresh the collection that it keeps pointers in. */
function isRebuiltAfter(code: Code, { holder, site }: KeepMark, growth: Site): boolean {
  const { info, routine } = code;
  if (!holder || site.file !== info.home.file || !encloses(routine.body, holder)) return false;
  const between = itemsBetween(
    targetsWritten(code, site.file.textOf(holder)),
    growth.node.end,
    holder.start,
    ({ start }) => start,
  );
  return between.some((target) => {
    const statement = ancestorsOf(code, target).at(-1);
    return (
      statement?.kind === 'assignment' &&
      !isAppend(info, statement.values[statement.targets.indexOf(target)])
    );
  });
}

/** The function ends with a pointer in a lasting collection, into a field that its next call appends to. */
export function noteLastingPointer({ watch, top }: Machine, state: State, keep: KeepMark): void {
  const taken = keep.value.kind === 'pointer' ? keep.value.taken : undefined;
  if (!taken || keep.how !== 'collected' || keep.variable || keep.site.caller) return;
  const growth = state.marks.find(
    (mark): mark is AppendEvent =>
      mark.kind === 'append' &&
      mark.outcome !== 'fits' &&
      !mark.site.caller &&
      pointsInto(taken, mark.result) &&
      homeOf(mark.base)?.kind === 'field',
  );
  if (growth && !isRebuiltAfter(top, keep, growth.site))
    watch.report(
      {
        kind: 'stalePointer',
        site: keep.site,
        taken: taken.site,
        growth: growth.site,
        use: keep.how,
        nextCall: true,
      },
      taken.site,
    );
}

/** A callee that was not followed may append to the slices that pointers in `state` lead into. */
export function noteUnseenGrowth(
  machine: Machine,
  state: State,
  site: Site,
  declared: GoFunction,
): void {
  if (!machine.watch.takesPointers || declared.home.owner !== machine.top.info.home.owner) return;
  for (const [callee, { assigns }] of deedsBehind(declared)) {
    for (const [holder, statement] of assigns) {
      const pointedInto = state.locals.some(
        (value) => value?.kind === 'pointer' && value.taken && isHeldBy(value.taken, holder),
      );
      if (statement && pointedInto)
        addMark(state, {
          kind: 'growth',
          id: nextId(),
          holder,
          site: { node: statement, file: callee.home.file, caller: site, modelled: false },
        });
    }
  }
}

export function notePointerUse(
  machine: Machine,
  state: State,
  node: Node,
  taken: Taking,
  use: 'read' | 'written',
): void {
  if (machine.quiet) return;
  for (const mark of state.marks) {
    const moved =
      mark.kind === 'append'
        ? mark.outcome !== 'fits' && mark.result.since > taken.id && pointsInto(taken, mark.base)
        : mark.kind === 'growth' && mark.id > taken.id && isHeldBy(taken, mark.holder);
    if (moved)
      machine.watch.report(
        {
          kind: 'stalePointer',
          site: machine.frame.site(node),
          taken: taken.site,
          growth: mark.site,
          use,
          presumed: mark.kind === 'growth' && !('role' in mark.holder),
        },
        taken.site,
        use,
      );
  }
}

/** A slice of an array inside the element, which has another type, moves without the element. */
function pointsInto({ array, element }: Taking, slice: SliceValue): boolean {
  return areRelated(array, slice.array) && compare(element, slice.element) !== 'no';
}

function isHeldBy({ array }: Taking, holder: StructField | Variable): boolean {
  return homesOf(array).some((home) => home.holder === holder);
}
