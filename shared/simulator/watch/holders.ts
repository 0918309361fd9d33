// How the rest of a package treats a field or a global: evidence of what a second call would do.
import type { Expression } from '../../syntax/ast';
import { assignedBy, walk } from '../../syntax/walk';
import { checkExpression } from '../../types/check-expression';
import { Checker } from '../../types/checker';
import { integerOf } from '../../types/constant';
import { noteSought, SourcedCache } from '../../types/consulted';
import { Scope, type Variable } from '../../types/entity';
import type { CheckedFunction } from '../../types/function';
import type { Package } from '../../types/package';
import { builtinCalled, calleeOf, fieldSelected, isAppend } from '../../types/reading';
import { core } from '../../types/relations';
import type { StructField } from '../../types/type';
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

/** By package too: an imported field outlives each version of the package that asks about it. */
const byPackage = new WeakMap<Package, SourcedCache<StructField | Variable, Treatment>>();

export function treatmentOf(holder: StructField | Variable, owner: Package): Treatment {
  let treatments = byPackage.get(owner);
  if (!treatments) byPackage.set(owner, (treatments = new SourcedCache()));
  return treatments.get(holder, () => findTreatment(holder, owner));
}

function findTreatment(holder: StructField | Variable, owner: Package): Treatment {
  noteSought(holder.name, owner);
  const treatment: Treatment = {};
  const mention = new RegExp(
    `${'role' in holder ? '' : '[.\\s{]'}${holder.name}(?:\\[[^=\\n]*|,[^=\\n]*)?\\s*(?:[-+]?=[^=]|:|\\+\\+)`,
  );
  for (const { file, functions } of owner.files) {
    for (const declared of mention.test(file.text) ? functions : []) {
      const body = mention.test(file.textOf(declared.outline)) ? declared.check() : undefined;
      if (body) gatherTreatment(treatment, holder, body);
    }
  }

  return treatment;
}

function gatherTreatment(
  treatment: Treatment,
  holder: StructField | Variable,
  { info, routine }: CheckedFunction,
): void {
  const isHolder = (node: Expression) =>
    (fieldSelected(info, node) ?? info.variableOf(node)) === holder;
  const liesInElement = (node: Expression): boolean =>
    (node.kind === 'index' && isHolder(node.operand)) ||
    ((node.kind === 'index' || node.kind === 'selector') && liesInElement(node.operand));
  walk(routine.body, (node) => {
    const site = { node, file: info.home.file, caller: undefined, modelled: false };
    const given = (value: Expression | undefined) => {
      if (isAppend(info, value) && !value.spread && value.args.length === 2)
        treatment.pushed ??= site;
      if (isAppend(info, value)) treatment.appended ??= site;
      else if (
        value?.kind === 'slicing' &&
        value.high &&
        integerOf(info.meaningOf(value.high).constant) === 0n
      )
        treatment.emptied ??= site;
      treatment[value && isFull(info, value) ? 'full' : 'assigned'] ??= site;
    };
    if (node.kind === 'composite') {
      const shape = core(info.meaningOf(node).type);
      const owns = shape.kind === 'struct' && shape.fields.some((field) => field === holder);
      for (const { key, value } of owns ? node.elements : [])
        if (key?.kind === 'name' && key.name === holder.name) given(value);
    }
    for (const [at, target] of assignedBy(node).entries()) {
      if (isHolder(target)) given(node.kind === 'assignment' ? node.values[at] : undefined);
      else if (liesInElement(target)) treatment.written ??= site;
    }
  });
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
export function isAlwaysFull(holder: StructField | Variable, owner: Package): boolean {
  const { assigned, full } = treatmentOf(holder, owner);
  if (assigned) return false;
  if (!('role' in holder))
    return full !== undefined && holder.packagePath === owner.path && !/^\p{Lu}/u.test(holder.name);
  if (holder.role !== 'global') return false;
  for (const home of owner.files) {
    const group = home.file.outline.groups.find(
      ({ keyword, names }) => keyword === 'var' && names.includes(holder.name),
    );
    const spec =
      group &&
      home.file
        .specs(group)
        .find((each) => each.kind === 'var' && each.names.some(({ name }) => name === holder.name));
    if (spec?.kind !== 'var') continue;
    const value = spec.values[spec.names.findIndex(({ name }) => name === holder.name)];
    const info = new Checker(home);
    if (value) checkExpression(value, info, new Scope(home, {}));
    return value ? isFull(info, value) : spec.values.length === 0;
  }
  // Another package's, which is nearly always a table.
  return true;
}
