// Homes: the places outside the simulated function that its slices were taken from.
import type { Expression } from '../../syntax/ast';
import { addTo } from '../../syntax/grouping';
import type { Variable } from '../../types/entity';
import { fieldSelected, rootVariable } from '../../types/reading';
import { compare } from '../../types/relations';
import type { StructField } from '../../types/type';
import { ancestry, type HeapObject, type Location } from '../memory/object';
import type { Site, SliceValue } from '../memory/value';
import type { Machine } from '../run/machine';
import type { Place } from '../run/places';
import { ancestorsOf } from './liveness';

export interface Home {
  kind: 'parameter' | 'receiver' | 'field' | 'global' | 'captured' | 'entry';
  /** The expression that first read it. */
  site: Site;
  holder: StructField | Variable | undefined;
  /** The header that was found there. */
  slice: SliceValue;
  /** The struct that holds it is a copy, so assigning to the field does not reach the original. */
  copied: boolean;
  /** It is known to come from the function's inputs, and not from something made for this call. */
  shared: boolean;
  /** Some path assigns to that place. */
  replaced: boolean;
  /** The same through a pointer to a struct that was made in this run, which may be a copy. */
  renewed: boolean;
  /** Some path reads the elements that it had. */
  consulted: boolean;
}

/** Called on each slice that is read from a variable, a field or a map. */
export function noteHome(
  machine: Machine,
  node: Expression,
  place: Place,
  slice: SliceValue,
): void {
  const object = slice.array?.object;
  if (object?.kind !== 'foreign' || object.notes.home || slice.appended || machine.frame.modelled)
    return;
  const { info } = machine.frame;
  const kind = kindOf(machine, node, place, object);
  if (!kind) return;
  const around = place.kind === 'memory' ? place.location.object : undefined;
  const root = machine.frame.depth === 0 ? rootVariable(info, node) : undefined;
  const home: Home = {
    kind,
    site: machine.frame.site(node),
    holder: fieldSelected(info, node) ?? info.variableOf(node),
    slice,
    copied: kind === 'field' && (!around || around.kind === 'fresh'),
    shared:
      isAsserted(machine, root) ||
      [object, around].some((each) => each && ancestry(each).some(isInput)) ||
      (root !== undefined &&
        (root.role === 'global' || root.role === 'receiver' || root.role === 'parameter') &&
        !root.reassigned),
    replaced: false,
    renewed: false,
    consulted: false,
  };
  object.notes.home = home;
  if (kind === 'field' || place.kind === 'entry')
    addTo(machine.watch.homesByText, textAt(home.site), home);
}

function kindOf(
  machine: Machine,
  node: Expression,
  place: Place,
  object: HeapObject,
): Home['kind'] | undefined {
  const { frame, top } = machine;
  const variable = frame.info.variableOf(node);
  if (!variable)
    return place.kind === 'entry' ? 'entry' : node.kind === 'selector' ? 'field' : undefined;
  if (variable.role === 'global') return 'global';
  if (top.routine.captures.has(variable)) return 'captured';
  if (frame === top && !variable.reassigned && isAsserted(machine, variable)) return 'entry';
  const isOwn = object.origin.kind === 'input' && object.origin.variable === variable;
  return isOwn && (variable.role === 'parameter' || variable.role === 'receiver')
    ? variable.role
    : undefined;
}

/** What is taken out of an interface, such as a context's value, is held there too. */
function isAsserted({ top }: Machine, variable: Variable | undefined): boolean {
  const declaration = variable?.declaredAt && ancestorsOf(top, variable.declaredAt).at(-1);
  const value = declaration?.kind === 'assignment' ? declaration.values[0] : undefined;
  if (value?.kind !== 'assertion') return false;
  const { operand } = value;
  // A parameter whose new value the function can return is as good as a slice parameter.
  const given = top.info.variableOf(operand);
  if (
    given?.role === 'parameter' &&
    top.routine.results.some((result) => compare(result.type(), given.type()) !== 'no')
  )
    return false;
  // A part of a local variable is shared only if that variable is.
  return operand.kind === 'name' || rootVariable(top.info, operand)?.role !== 'local';
}

function isInput({ kind, origin }: HeapObject): boolean {
  return kind === 'outer' || origin.kind === 'input';
}

/** The homes of everything that the array derives from, the latest last. */
export function homesOf(array: Location | undefined): Home[] {
  const homes: Home[] = [];
  if (array) for (const { notes } of ancestry(array.object)) if (notes.home) homes.push(notes.home);
  return homes;
}

export function homeOf({ array }: { array: Location | undefined }): Home | undefined {
  return homesOf(array).at(-1);
}

/** It keeps its slice from one call to the next. */
export function isLasting({ kind }: Home): boolean {
  return kind !== 'parameter' && kind !== 'receiver';
}

export function textAt({ file, node }: Site): string {
  return file.textOf(node);
}

/** The two stand for one place, which was forgotten between the two reads. */
export function sameHome(a: Home, b: Home): boolean {
  return a === b || (a.holder === b.holder && textAt(a.site) === textAt(b.site));
}
