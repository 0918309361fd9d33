// Whether a build includes a file, by its name and its `//go:build` line.
import { ARCHITECTURES, SYSTEMS, type Target, UNIX_SYSTEMS } from '../../shared/runtime/target';

/** A build for the key also takes the files of the value. */
const INHERITS: Record<string, string | undefined> = {
  android: 'linux',
  illumos: 'solaris',
  ios: 'darwin',
};

export function nameMatches(name: string, target: Target): boolean {
  if (!name.includes('_')) return true;
  const parts = name
    .replace(/\..*/s, '')
    .replace(/_test$/, '')
    .split('_')
    .slice(1);
  const [previous = '', last = ''] = ['', '', ...parts].slice(-2);
  if (ARCHITECTURES.includes(last))
    return last === target.arch && (!SYSTEMS.includes(previous) || hasTag(previous, target));
  return !SYSTEMS.includes(last) || hasTag(last, target);
}

export function preambleMatches(preamble: string, target: Target): boolean {
  const line = /^\uFEFF?\/\/go:build[ \t](.*)/m.exec(preamble)?.[1];
  if (line !== undefined) return evaluate(line.match(/&&|\|\||[!()]|[^\s&|!()]+/g) ?? [], target);
  const holds = (tag: string) => hasTag(tag.replace(/^!/, ''), target) !== tag.startsWith('!');
  return [...preamble.matchAll(/^\/\/ *\+build[ \t](.*)/gm)].every(([, options = '']) =>
    options
      .trim()
      .split(/\s+/)
      .some((option) => option.split(',').every(holds)),
  );
}

function hasTag(tag: string, { os, arch, release, tags }: Target): boolean {
  const minor = /^go1\.(\d+)$/.exec(tag)?.[1];
  if (minor !== undefined) return Number(minor) <= release;
  return (
    [os, arch, 'gc', INHERITS[os], ...tags].includes(tag) ||
    (tag === 'unix' && UNIX_SYSTEMS.includes(os))
  );
}

/** Go itself refuses a constraint with more operands than this. */
const MAX_TOKENS = 4000;

function evaluate(tokens: string[], target: Target): boolean {
  let at = 0;
  const accept = (token: string) => tokens[at] === token && ++at > 0;
  const operand = (): boolean => {
    if (accept('!')) return !operand();
    if (!accept('(')) return hasTag(tokens[at++] ?? '', target);
    const inner = any();
    accept(')');
    return inner;
  };
  const chain = (operator: string, next: () => boolean) => {
    const values = [next()];
    while (accept(operator)) values.push(next());
    return values;
  };
  const any = (): boolean => chain('||', () => chain('&&', operand).every(Boolean)).some(Boolean);
  return tokens.length <= MAX_TOKENS && any();
}
