// Notes reads and writes of cells, and finds the reads of cells that an append has overwritten.
import type { Expression, Node } from '../../syntax/ast';
import { JOIN_DEPTH } from '../budgets';
import type { AppendEvent } from '../events';
import { peek } from '../memory/access';
import { areLinked, type Location, sameLocation } from '../memory/object';
import type { State } from '../memory/state';
import { partsOf, type Value } from '../memory/value';
import { assume, combine, comparison } from '../numbers/condition';
import { add, sameTerm, subtract, type Term, ZERO } from '../numbers/term';
import type { Machine } from './machine';

/** The cells that a slice or an array covers. */
export interface View {
  readonly array: Location | undefined;
  readonly offset: Term;
  readonly len: Term;
  readonly since: number;
}

/** `count` cells from `index` of `view` are read; by default, all of them. */
export function noteRead(
  machine: Machine,
  state: State,
  node: Node,
  view: View,
  index = ZERO,
  count = view.len,
): void {
  if (state.marks.length === 0 || machine.quiet) return;
  const { knowledge } = state;
  const start = add(view.offset, index);
  const end = add(start, count);
  for (const append of state.marks) {
    if (append.result.since <= view.since || !sameCoordinates(append.base.array, view.array))
      continue;
    const written = writtenBy(append);
    const certain = [start, written.start].every(
      (from) => knowledge.below(from, end) && knowledge.below(from, written.end),
    );
    // Short of certainty, it takes a base that was cut from the very cells that are read.
    const parentEnd = append.base.cut?.parentEnd;
    const overlap = combine(
      'and',
      comparison('<', written.start, end),
      comparison('<', start, written.end),
    );
    if (!certain && !(parentEnd && knowledge.equal(parentEnd, end) && assume(knowledge, overlap)))
      continue;
    const first = knowledge.atMost(start, written.start) ? written.start : start;
    const site = machine.frame.site(node);
    machine.emit(state, {
      kind: 'overwrittenRead',
      site,
      knowledge,
      append,
      victim: expressionFor(machine, view),
      index: subtract(first, view.offset),
      certain,
    });
  }
}

/** Everything that `value` leads to may be read, as by a call that is not followed. */
export function noteUse(
  machine: Machine,
  state: State,
  node: Node,
  value: Value | undefined,
  depth = 0,
): void {
  if (!value || state.marks.length === 0 || depth > JOIN_DEPTH) return;
  if (value.kind === 'slice') noteRead(machine, state, node, value);
  const location =
    value.kind === 'slice' ? value.array : value.kind === 'pointer' ? value.target : undefined;
  if (location) noteUse(machine, state, node, peek(state, location), depth + 1);
  if (value.kind === 'array' && value.runs[0]?.value.kind === 'int') return;
  for (const part of partsOf(value)) noteUse(machine, state, node, part, depth);
}

/** Cells that are written on purpose no longer hold what an append put there. */
export function noteWrite(
  machine: Machine,
  state: State,
  node: Node,
  view: View,
  index: Term,
  count: Term,
): void {
  const { knowledge } = state;
  const { array } = view;
  if (!array) return;
  const start = add(view.offset, index);
  machine.emit(state, {
    kind: 'write',
    site: machine.frame.site(node),
    knowledge,
    array,
    start,
    count,
  });
  if (state.marks.length === 0) return;
  state.marks = state.marks.filter((append) => {
    if (append.result.since <= view.since || !sameCoordinates(append.base.array, array))
      return true;
    const written = writtenBy(append);
    return (
      knowledge.atMost(written.end, start) || knowledge.atMost(add(start, count), written.start)
    );
  });
}

function writtenBy({ base, count }: AppendEvent): { start: Term; end: Term } {
  const start = add(base.offset, base.len);
  return { start, end: add(start, count) };
}

/** A merged array is indexed like each of its roots; a forgotten one is not. */
function sameCoordinates(a: Location | undefined, b: Location | undefined): boolean {
  if (!a || !b) return false;
  if (sameLocation(a, b)) return true;
  const merged = a.object.kind === 'merged' || b.object.kind === 'merged';
  return (
    merged &&
    a.path.length + b.path.length === 0 &&
    areLinked(a.object, b.object) &&
    a.object.roots.some((root) => b.object.roots.includes(root))
  );
}

function expressionFor({ top }: Machine, view: View): Expression | undefined {
  for (const [node, value] of top.operands ?? []) {
    const same =
      value.kind === 'slice' &&
      value.since === view.since &&
      sameLocation(value.array, view.array) &&
      sameTerm(value.offset, view.offset);
    if (same) return node;
  }
  return undefined;
}
