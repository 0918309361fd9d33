// A variable that holds a copy of an element, drawn field by field beside the element itself.
import { madeField } from '../../../simulator/memory/create';
import { type Location, sameLocation } from '../../../simulator/memory/object';
import type { SliceValue, Value } from '../../../simulator/memory/value';
import { add, plus, type Term } from '../../../simulator/numbers/term';
import { Frame } from '../../../simulator/run/frame';
import type { Expression } from '../../../syntax/ast';
import { encloses, pathTo, some, unparen } from '../../../syntax/walk';
import type { Variable } from '../../../types/entity';
import { printType } from '../../../types/print';
import { isOwnStorage, rootVariable } from '../../../types/reading';
import { core } from '../../../types/relations';
import type { ArrayCard, PointerRow, Sentence, Span } from '../model';
import { surelyDiffer } from './certainty';
import { isReported } from './evidence';
import type { PlainHolder } from './holders';
import { colourOf } from './names';
import { type Scene, slicesAmong } from './scene';
import { assignedIn, code, listed, quoted, say, spanOf, warn } from './source';
import { timelineOf } from './timeline';

export interface Copy {
  readonly holder: PlainHolder;
  readonly variable: Variable;
  /** Like `list[i]`. */
  readonly original: string;
  /** Where the original lies, if it is an element of a slice. */
  readonly source?: { readonly slice: SliceValue; readonly index: Term };
  readonly byLoop: boolean;
  readonly fields: readonly Span[];
  readonly pointers: readonly PointerRow[];
}

/** Those that the statement makes, writes, or takes a pointer into. */
export function copiesOf(scene: Scene): Copy[] {
  const { visit, holders } = scene;
  const { info } = visit.activation;
  if (visit.ended) return [];
  return holders.flatMap((holder): Copy[] => {
    const variable = holder.root;
    if (holder.kind !== 'plain' || holder.owner || holder.name !== variable?.name) return [];
    const { kind } = core(variable.type());
    const drawable = kind === 'struct' || (kind === 'basic' && isReported(scene, 'lost-write'));
    const origin = drawable ? originOf(scene, variable) : undefined;
    if (!origin) return [];
    const made = variable.declaredAt !== undefined && encloses(spanOf(visit), variable.declaredAt);
    const fields = fieldsOf(scene, holder, variable, made);
    const pointers = pointersInto(scene, holder, fields.length);
    const named = () =>
      some(visit.node, (node) => info.variableOf(node as Expression) === variable);
    const matters =
      made ||
      pointers.some(({ touched }) => touched) ||
      fields.some(({ change }) => change === 'written' || (change && named()));
    return matters && fields.length > 0 ? [{ holder, variable, ...origin, fields, pointers }] : [];
  });
}

function originOf(
  scene: Scene,
  variable: Variable,
): Pick<Copy, 'original' | 'source' | 'byLoop'> | undefined {
  const { simulation, visit, state, words, file } = scene;
  const { activation } = visit;
  const { declaredAt } = variable;
  if (!declaredAt || !(activation instanceof Frame)) return undefined;
  const parent = pathTo(activation.routine.body, declaredAt.start).findLast(
    ({ kind }) => kind === 'range' || kind === 'assignment',
  );
  if (parent?.kind === 'range' && parent.value === declaredAt) {
    const { subject } = parent;
    const [slice, next] = [subject, parent].map((key) => state.locals[activation.hiddenSlot(key)]);
    if (!['slice', 'array', 'map'].includes(core(activation.typeOf(subject)).kind))
      return undefined;
    const at = next?.kind === 'int' && slice?.kind !== 'map' ? plus(next.term, -1n) : undefined;
    const original = `${quoted(file, subject, 40)}[${(at && words.exact(at)) ?? '…'}]`;
    const source =
      at && slice?.kind === 'slice' ? { slice, index: add(slice.offset, at) } : undefined;
    return { original, source, byLoop: true };
  }
  const element =
    parent?.kind === 'assignment' && parent.targets.length === parent.values.length
      ? parent.values[parent.targets.indexOf(declaredAt)]
      : undefined;
  if (element?.kind !== 'index' || isReplaced(scene, variable)) return undefined;
  const { steps } = timelineOf(simulation);
  const now = steps.findIndex(({ visits }) => visits.includes(visit));
  const { visits = [] } =
    steps.findLast(
      ({ id, run, node }) => id <= now && run.activation === activation && node === parent,
    ) ?? {};
  const { operands } = visits.includes(visit) ? visit : (visits.length === 1 && visits[0]) || {};
  const [slice, at] = [element.operand, ...element.indices].map((node) => operands?.get(node));
  if (slice?.kind !== 'slice' || at?.kind !== 'int') return undefined;
  const index = add(slice.offset, at.term);
  const name = quoted(file, element.operand, 40);
  const held = slicesAmong(scene.holders).find((each) => each.name === name && !each.owner)?.value;
  const hasMoved =
    held !== undefined &&
    sameLocation(held.array, slice.array) &&
    !state.knowledge.equal(held.offset, slice.offset);
  const original = `${hasMoved ? 'the former ' : ''}${name}[${words.exact(at.term) ?? '…'}]`;
  return { original, source: { slice, index }, byLoop: false };
}

/** Something assigns to all of it, after which it is a copy of something else. */
function isReplaced({ visit: { activation } }: Scene, variable: Variable): boolean {
  return some(
    activation.routine.body,
    (node) =>
      node.kind === 'assignment' &&
      node.targets.some(
        (target) =>
          target !== variable.declaredAt && activation.info.variableOf(target) === variable,
      ),
  );
}

function fieldsOf(scene: Scene, holder: PlainHolder, variable: Variable, made: boolean): Span[] {
  const { words, state, earlier, visit } = scene;
  const former = earlier.find(({ root, name }) => root === variable && name === holder.name);
  const [now, then] = [holder.value, !made && former?.kind === 'plain' ? former.value : undefined];
  const fields =
    now.kind === 'struct' ? now.type.fields : [{ name: undefined, type: variable.type() }];
  const assigned = assignedFields(scene, holder, variable);
  return fields.map(({ name, type }, at) => {
    const [a, b] = [now, then].map((each) =>
      each?.kind === 'struct' ? madeField(each, at) : each,
    );
    // A field that is known by no other name than its own is not known.
    const text = (value: Value | undefined, memory = state) => {
      const found = words.value(value, type, memory);
      return found?.split('.')[0] === holder.name ? undefined : found;
    };
    const written = assigned.includes(at) || surelyDiffer(state, a, b);
    const [value, lost] = [text(a), text(b, visit.before)];
    return {
      index: name,
      count: '1',
      value,
      change: made ? 'copied' : written ? 'written' : then && a && a !== b ? 'perhaps' : undefined,
      lost: written && lost !== value ? lost : undefined,
      spare: false,
    };
  });
}

/** The fields that the statement's own targets lie in. */
function assignedFields({ visit }: Scene, holder: PlainHolder, variable: Variable): number[] {
  const { node, operands, activation } = visit;
  const { info } = activation;
  const fieldAt = (target: Expression): number | undefined => {
    const inner = unparen(target);
    if (inner.kind === 'unary') {
      const pointer = operands.get(inner.operand);
      return pointer?.kind === 'pointer' ? fieldUnder(holder, pointer.target) : undefined;
    }
    if (!isOwnStorage(info, inner) || rootVariable(info, inner) !== variable) return undefined;
    if (inner.kind === 'name') return holder.value.kind === 'struct' ? undefined : 0;
    if (inner.kind !== 'selector' && inner.kind !== 'index') return undefined;
    const { member } = info.meaningOf(inner);
    const outermost = unparen(inner.operand).kind === 'name' && member?.kind === 'field';
    return outermost ? member.path[0] : fieldAt(inner.operand);
  };
  return assignedIn(node).flatMap((target) => fieldAt(target) ?? []);
}

function fieldUnder({ location }: PlainHolder, target: Location | undefined): number | undefined {
  const step = target?.path[0];
  return target?.object === location?.object && typeof step === 'number' ? step : undefined;
}

function pointersInto(scene: Scene, copy: PlainHolder, count: number): PointerRow[] {
  const { holders, earlier, touched, visit } = scene;
  return holders.flatMap((holder): PointerRow[] => {
    if (holder.kind !== 'plain' || holder.value.kind !== 'pointer') return [];
    const { name, owner, place, value } = holder;
    if (!copy.location || value.target?.object !== copy.location.object) return [];
    const field = fieldUnder(copy, value.target);
    const isNew = !earlier.some(
      (each) =>
        each.name === name &&
        each.kind === 'plain' &&
        each.value.kind === 'pointer' &&
        sameLocation(each.value.target, value.target),
    );
    // The cells of a slice of pointers already say where they point.
    if (name.includes('[') && !isNew) return [];
    return [
      {
        kind: 'pointer',
        name,
        owner,
        place,
        colour: colourOf(visit.activation, holder),
        touched: touched.has(holder) || isNew,
        cell: field === undefined ? [0, count] : [field, field + 1],
        fault: false,
      },
    ];
  });
}

export function cardOfCopy(scene: Scene, copy: Copy, besideSource: boolean): ArrayCard {
  const { holder, variable, original, byLoop, fields, pointers } = copy;
  const { name, place } = holder;
  const line = (place?.start.line ?? 0) + 1;
  const type = printType(variable.type(), scene.visit.activation.info.home.owner.path);
  const shared = warn`All iterations share this one variable, so every pointer into it sees the last element.`;
  return {
    key: `copy ${name}`,
    title: `${name} ${type}`,
    caption: `${byLoop ? "the loop's" : 'a'} copy of ${original}`,
    place,
    mentions: place ? [place] : [],
    standing: 'certain',
    touched: true,
    copy: besideSource ? `line ${line} copies the element` : undefined,
    struct: true,
    spans: fields,
    rows: pointers,
    notes: byLoop && isReported(scene, 'loop-var-address') ? [shared] : [],
  };
}

export function tellCopies(scene: Scene, copies: readonly Copy[]): Sentence[] {
  const tell = isReported(scene, 'lost-write') ? warn : say;
  return copies.flatMap(({ holder: { name }, original, fields }) => {
    const changed = (change: Span['change']) =>
      fields.flatMap((field) =>
        field.change === change
          ? [field.index === undefined ? name : `${name}.${field.index}`]
          : [],
      );
    const [written, perhaps] = [changed('written'), changed('perhaps')];
    if (changed('copied').length > 0) return say`${code(name)} is a copy of ${code(original)}.`;
    if (written.length + perhaps.length === 0) return [];
    return [
      written.length > 0
        ? say`It writes ${listed(written)}.`
        : say`It may write ${listed(perhaps)}.`,
      tell`${code(name)} is a copy, so that does not reach ${code(original)}.`,
    ];
  });
}
