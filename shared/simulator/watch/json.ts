// Finds the slices that a JSON encoder would write as null.
import { findMember } from '../../types/members';
import { core, identical } from '../../types/relations';
import { basics, type Type } from '../../types/type';
import { JOIN_DEPTH } from '../budgets';
import { peek } from '../memory/access';
import { isNil } from '../memory/compare';
import { madeField } from '../memory/create';
import type { State } from '../memory/state';
import type { Site, Value } from '../memory/value';
import { assume } from '../numbers/condition';
import type { Machine } from '../run/machine';

export function noteEncoded(
  machine: Machine,
  state: State,
  site: Site,
  root: Value | undefined,
): void {
  const visit = (
    value: Value | undefined,
    type: Type | undefined,
    member: string | undefined,
    depth: number,
  ): void => {
    if (!value || depth > 2 * JOIN_DEPTH || (type && findMember(type, 'MarshalJSON', ''))) return;
    // Bytes are written as a string, never as a list.
    if (value.kind === 'slice' && identical(core(value.element), basics.uint8)) return;
    if (value.kind === 'slice' && value.nilFrom && assume(state.knowledge, isNil(value))) {
      const certain = state.knowledge.constant(value.nil) === 1n;
      machine.watch.report(
        { kind: 'nilEncoded', site, declared: value.nilFrom, member, certain },
        value.nilFrom,
      );
    } else if (value.kind === 'interface') {
      visit(value.dynamic?.value, value.dynamic?.type, member, depth + 1);
    } else if (value.kind === 'pointer' && value.target) {
      visit(peek(state, value.target), undefined, member, depth + 1);
    } else if (value.kind === 'map' && value.object) {
      const contents = state.heap.get(value.object);
      for (const { key, value: held } of contents?.kind === 'entries' ? contents.entries : [])
        visit(held, undefined, key.kind === 'string' ? key.bytes : undefined, depth + 1);
    } else if (value.kind === 'struct') {
      value.type.fields.forEach((field, at) => {
        const [name, ...options] = /\bjson:\\?"([^"\\]*)/.exec(field.tag)?.[1]?.split(',') ?? [];
        const written =
          (field.embedded || /^\p{Lu}/u.test(field.name)) &&
          name !== '-' &&
          !options.some((option) => /^omit(?:empty|zero)$/.test(option));
        if (written) visit(madeField(value, at), field.type, name || field.name, depth + 1);
      });
    }
  };
  if (!machine.quiet) visit(root, undefined, undefined, 0);
}
