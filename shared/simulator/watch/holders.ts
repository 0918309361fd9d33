// How the rest of a package treats a field or a global: evidence of what a second call would do.
import type { Expression } from '../../syntax/ast';
import { assignedBy, walk } from '../../syntax/walk';
import { checkExpression } from '../../types/check-expression';
import { Checker } from '../../types/checker';
import { integerOf } from '../../types/constant';
import { noteSought, Sourced } from '../../types/consulted';
import { specNaming } from '../../types/declare';
import { Scope, type Variable } from '../../types/entity';
import type { CheckedFunction } from '../../types/function';
import type { Package } from '../../types/package';
import { builtinCalled, calleeOf, fieldSelected, isAppend } from '../../types/reading';
import { core } from '../../types/relations';
import type { StructField } from '../../types/type';
import { unitsNaming } from '../../types/units';
import type { Site } from '../memory/value';

export interface Treatment {
  /** A statement that appends to it and stores the result back. */
  appended?: Site;
  /** One of those that adds a single element. */
  pushed?: Site;
  /** One that gives it a new value, which may have spare capacity. */
  assigned?: Site;
  /** One that gives it a value with none. */
  full?: Site;
  /** One that puts it back with len 0. */
  emptied?: Site;
  /** One that writes its elements in place. */
  written?: Site;
}

type Holder = StructField | Variable;
type Treatments = Map<Holder, Treatment>;

/** By package and name: one pass over the functions that have the name serves all who bear it. */
const byPackage = new WeakMap<Package, Map<string, Sourced<Treatments>>>();

export function treatmentOf(holder: Holder, owner: Package): Treatment {
  const byName = byPackage.get(owner) ?? new Map<string, Sourced<Treatments>>();
  const known = byName.get(holder.name);
  const found = known?.holds ? known : new Sourced(() => findTreatments(holder.name, owner));
  byPackage.set(owner, byName.set(holder.name, found));
  return found.consult().get(holder) ?? {};
}

/** A function with more characters than this is read once for all names, and not searched for each. */
const SEARCHED_SIZE = 4000;

function findTreatments(name: string, owner: Package): Treatments {
  noteSought(name, owner);
  const treatments: Treatments = new Map();
  const assignment = new RegExp(`${name}(?:\\[[^=\\n]*|,[^=\\n]*)?\\s*(?:[-+]?=[^=]|:|\\+\\+)`);
  for (const home of owner.files) {
    for (const unit of unitsNaming(home, name)) {
      const mayAssign =
        unit.end - unit.start > SEARCHED_SIZE || assignment.test(home.file.textOf(unit));
      const body = mayAssign ? unit.declared?.check() : undefined;
      for (const [holder, own] of (body && treatmentsIn(body).get(name)) ?? [])
        treatments.set(holder, { ...own, ...treatments.get(holder) });
    }
  }
  return treatments;
}

const byFunction = new WeakMap<Checker, Map<string, Treatments>>();

/** By the holder's name. */
function treatmentsIn({ info, routine }: CheckedFunction): Map<string, Treatments> {
  const known = byFunction.get(info);
  if (known) return known;
  const byName = new Map<string, Treatments>();
  byFunction.set(info, byName);
  const of = (holder: Holder | undefined) => {
    if (!holder) return undefined;
    const treatments = byName.get(holder.name) ?? new Map<Holder, Treatment>();
    const treatment = treatments.get(holder) ?? {};
    byName.set(holder.name, treatments.set(holder, treatment));
    return treatment;
  };
  const at = (node: Expression) => of(fieldSelected(info, node) ?? info.variableOf(node));
  walk(routine.body, (node) => {
    const site = { node, file: info.home.file, caller: undefined, modelled: false };
    if (node.kind === 'composite') {
      const shape = core(info.meaningOf(node).type);
      for (const { key, value } of node.elements)
        if (shape.kind === 'struct' && key?.kind === 'name')
          noteGiven(of(shape.fields.find(({ name }) => name === key.name)), info, site, value);
    }
    for (const [position, target] of assignedBy(node).entries()) {
      noteGiven(
        at(target),
        info,
        site,
        node.kind === 'assignment' ? node.values[position] : undefined,
      );
      for (
        let part = target;
        part.kind === 'index' || part.kind === 'selector';
        part = part.operand
      ) {
        const container = part.kind === 'index' ? at(part.operand) : undefined;
        if (container) container.written ??= site;
      }
    }
  });
  return byName;
}

function noteGiven(
  treatment: Treatment | undefined,
  info: Checker,
  site: Site,
  value: Expression | undefined,
): void {
  if (!treatment) return;
  if (isAppend(info, value) && !value.spread && value.args.length === 2) treatment.pushed ??= site;
  if (isAppend(info, value)) treatment.appended ??= site;
  else if (
    value?.kind === 'slicing' &&
    value.high &&
    integerOf(info.meaningOf(value.high).constant) === 0n
  )
    treatment.emptied ??= site;
  treatment[value && isFull(info, value) ? 'full' : 'assigned'] ??= site;
}

/** Its form leaves no room after its len. */
export function isFull(info: Checker, node: Expression): boolean {
  if (node.kind === 'composite' || (node.kind === 'name' && node.name === 'nil')) return true;
  if (node.kind === 'slicing') return node.max !== undefined;
  if (node.kind !== 'call') return false;
  const converted =
    info.meaningOf(node.callee).mode === 'type' &&
    node.args.every((arg) => info.meaningOf(arg).constant !== undefined);
  return (
    converted ||
    (builtinCalled(info, node) === 'make' && node.args.length === 2) ||
    calleeOf(info, node)?.fullName === 'slices.Clip'
  );
}

/** All that the package ever puts there is full, so an append to it must move. */
export function isAlwaysFull(holder: Holder, owner: Package): boolean {
  const { assigned, full } = treatmentOf(holder, owner);
  if (assigned) return false;
  if (!('role' in holder))
    return full !== undefined && holder.packagePath === owner.path && !/^\p{Lu}/u.test(holder.name);
  if (holder.role !== 'global') return false;
  const [home, group] = (owner.member(holder.name) === holder && owner.groupOf(holder.name)) || [];
  const { spec, index = 0 } =
    (home && group && specNaming(home.file.specs(group), holder.name)) ?? {};
  // Another package's, which is nearly always a table.
  if (!home || spec?.kind !== 'var') return true;
  const value = spec.values[index];
  const info = new Checker(home);
  if (value) checkExpression(value, info, new Scope(home, {}));
  return value ? isFull(info, value) : spec.values.length === 0;
}
