// What an index or a slice expression needs in order not to panic.
import { constant, type Term, ZERO } from '../../simulator/numbers/term';
import type { Visit } from '../../simulator/result';
import type { Expression, Index, Slicing } from '../../syntax/ast';
import { core, elementOf, familyOf } from '../../types/relations';
import { code, type Prose, prose } from '../prose';
import type { Subject } from './subject';

/** One term of a chain like `0 ≤ i < len(s)`. */
interface Link {
  readonly text: string;
  readonly termIn: (visit: Visit) => Term | undefined;
}

export function explainBounds(subject: Subject): Prose[] {
  const { simulation, expression, parent, visits } = subject;
  const isOperand =
    (parent?.kind === 'index' || parent?.kind === 'slicing') && parent.operand === expression;
  const access = isOperand ? parent : expression;
  if (access.kind !== 'index' && access.kind !== 'slicing') return [];
  const chain = chainOf(subject, access);
  if (!chain || chain.length < 2 || visits.length === 0) return [];

  const strict = (at: number) => access.kind === 'index' && at === chain.length - 1;
  const condition = chain
    .map(({ text }, at) => (at === 0 ? text : ` ${strict(at) ? '<' : '≤'} ${text}`))
    .join('');
  // What the statement itself taught must not count: it was learnt from not panicking.
  const isProved = visits.every((visit) =>
    chain.every((link, at) => {
      if (at === 0) return true;
      const [low, high] = [chain[at - 1]?.termIn(visit), link.termIn(visit)];
      const { knowledge } = visit.before;
      return low && high && (strict(at) ? knowledge.below(low, high) : knowledge.atMost(low, high));
    }),
  );
  const written = code(simulation.info.home.file.textOf(access));
  if (isProved) return [prose`${written} is always in range: ${code(condition)}.`];
  const panics = visits.map((visit) =>
    visit.after.recent.find((event) => event.kind === 'panic' && event.site.node === access),
  );
  const messages = new Set(panics.map((event) => (event?.kind === 'panic' ? event.message : '')));
  const [message] = messages;
  return messages.size === 1 && message
    ? [prose`${written} panics: ${code(message)}.`]
    : [prose`${written} panics unless ${code(condition)}.`];
}

function chainOf({ simulation: { info } }: Subject, access: Index | Slicing): Link[] | undefined {
  const { file } = info.home;
  const { type, mode } = info.meaningOf(access.operand);
  const shape = core(core(type).kind === 'pointer' ? elementOf(type) : type);
  const isString = familyOf(type) === 'string';
  if (mode !== 'value' || (shape.kind !== 'slice' && shape.kind !== 'array' && !isString))
    return undefined;

  const bound = (node: Expression): Link => ({
    text: file.textOf(node),
    termIn: ({ operands }) => {
      const value = operands.get(node);
      return value?.kind === 'int' ? value.term : undefined;
    },
  });
  const reachesCap = access.kind === 'slicing' && access.high && shape.kind === 'slice';
  const limit: Link = {
    text: `${reachesCap ? 'cap' : 'len'}(${file.textOf(access.operand)})`,
    termIn: ({ operands }) => {
      if (shape.kind === 'array')
        return shape.length === undefined ? undefined : constant(shape.length);
      const value = operands.get(access.operand);
      if (value?.kind === 'slice') return reachesCap ? value.cap : value.len;
      return value?.kind === 'string' ? value.len : undefined;
    },
  };
  const bounds = (
    access.kind === 'index' ? access.indices : [access.low, access.high, access.max]
  ).filter((each) => each !== undefined);
  // A constant bound that is negative does not compile.
  const [first] = bounds;
  const floor = first && !info.meaningOf(first).constant ? [{ text: '0', termIn: () => ZERO }] : [];
  return [...floor, ...bounds.map(bound), limit];
}
