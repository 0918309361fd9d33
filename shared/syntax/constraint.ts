// The expression on a file's `//go:build` line.

export type Constraint =
  | { readonly kind: 'tag'; readonly name: string; readonly negated: boolean }
  | { readonly kind: 'all' | 'any'; readonly parts: readonly Constraint[] };

/** Go itself refuses a constraint with more operands than this. */
const MAX_TOKENS = 4000;

/** Negations are pushed down to the tags. */
export function constraintIn(preamble: string): Constraint | undefined {
  const line = /^\uFEFF?\/\/go:build[ \t](.*)/m.exec(preamble)?.[1];
  if (line === undefined) return undefined;
  const tokens = line.match(/&&|\|\||[!()]|[^\s&|!()]+/g) ?? [];
  let at = 0;
  const accept = (token: string) => tokens[at] === token && ++at > 0;
  const operand = (negated: boolean): Constraint => {
    if (accept('!')) return operand(!negated);
    if (!accept('(')) return { kind: 'tag', name: tokens[at++] ?? '', negated };
    const inner = chain('||', negated);
    accept(')');
    return inner;
  };
  const chain = (operator: '&&' | '||', negated: boolean): Constraint => {
    const parts: Constraint[] = [];
    do parts.push(operator === '||' ? chain('&&', negated) : operand(negated));
    while (accept(operator));
    return { kind: (operator === '||') === negated ? 'all' : 'any', parts };
  };
  return tokens.length <= MAX_TOKENS ? chain('||', false) : { kind: 'any', parts: [] };
}

/** The N of the oldest Go 1.N that can satisfy it, or 0 if it does not say. */
export function oldestReleaseOf(constraint: Constraint): number {
  if (constraint.kind === 'tag')
    return constraint.negated ? 0 : Number(/^go1\.(\d+)$/.exec(constraint.name)?.[1] ?? 0);
  const releases = constraint.parts.map(oldestReleaseOf);
  return releases.length === 0 ? 0 : (constraint.kind === 'all' ? Math.max : Math.min)(...releases);
}
