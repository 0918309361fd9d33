// Closures and goroutines that share a slice on purpose, each for an element of its own.
import type { Expression, Node } from '../../syntax/ast';
import { assignedBy, encloses, some } from '../../syntax/walk';
import type { Variable } from '../../types/entity';
import { core } from '../../types/relations';
import { JOIN_DEPTH } from '../budgets';
import type { WriteEvent } from '../events';
import type { State } from '../memory/state';
import { outermost, partsOf, type Value } from '../memory/value';
import { ancestorsOf, type Code, isMeasured, mentionsOf } from './liveness';
import type { KeepMark } from './marks';
import { type Reference, referencesIn } from './reach';

/** A variable that is a slice or has some, and the literal that captures it. */
export interface Capture extends Code {
  readonly variable: Variable;
}

/** The slices that `value` has only because a closure in it captures their variables. */
export function capturesIn(
  state: State,
  value: Value | undefined,
  depth = 0,
): [Reference, Capture][] {
  if (!value || depth > JOIN_DEPTH) return [];
  if (value.kind !== 'function')
    return partsOf(value).flatMap((part) => capturesIn(state, part, depth + 1));
  if (value.callable?.kind !== 'literal') return [];
  const { info, routine, captured } = value.callable;
  return [...captured].flatMap(([variable, slot]): [Reference, Capture][] => {
    const capture = { info, routine, variable };
    const { kind } = core(variable.type());
    if (kind !== 'slice' && (kind !== 'struct' || !readsNoElement(capture))) return [];
    const slices = referencesIn(state, slot).filter((each) => each.kind === 'slice');
    return (kind === 'slice' ? slices.slice(0, 1) : slices).map((slice) => [slice, capture]);
  });
}

/** The literal only assigns to elements, or uses the plain fields of a struct, so it has no contents to lose. */
export function readsNoElement(capture: Capture): boolean {
  const { info, routine, variable } = capture;
  return mentionsOf(info, variable).every((name) => {
    if (!encloses(routine.body, name) || isMeasured(capture, name)) return true;
    const [statement, part] = ancestorsOf(capture, name).slice(-2);
    return part?.kind === 'selector'
      ? core(info.meaningOf(part).type).kind === 'basic'
      : part?.kind === 'index' && assignedBy(statement).includes(part);
  });
}

/**
 * As in `all[i] = x; go serve(all, i)`: each iteration sets one element, and tells the closure or the
 * goroutine which one.
 */
export function setsOwnElement(code: Code, { site }: WriteEvent, keep: KeepMark): boolean {
  const index = !site.caller && site.node.kind === 'index' ? site.node.indices[0] : undefined;
  const counter = index && code.info.variableOf(index);
  if (!counter || (!keep.capture && keep.how !== 'goroutine')) return false;
  const start = outermost(keep.site).node;
  const loop = ancestorsOf(code, site.node).findLast(
    ({ kind }) => kind === 'for' || kind === 'range',
  );
  // By name, since `i := i` may stand in between.
  const isCounter = (node: Node) => code.info.variableOf(node as Expression)?.name === counter.name;
  return (
    loop !== undefined &&
    encloses(loop, start) &&
    [start, keep.capture?.routine.body].some((node) => node && some(node, isCounter))
  );
}
