// Whether a build includes a file, by its name and its `//go:build` line.
import { ARCHITECTURES, SYSTEMS, type Target, UNIX_SYSTEMS } from '../../shared/runtime/target';
import { type Constraint, constraintIn } from '../../shared/syntax/constraint';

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
  const constraint = constraintIn(preamble);
  if (constraint) return satisfies(target, constraint);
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

function satisfies(target: Target, constraint: Constraint): boolean {
  if (constraint.kind === 'tag') return hasTag(constraint.name, target) !== constraint.negated;
  const holds = (part: Constraint) => satisfies(target, part);
  return constraint.kind === 'all' ? constraint.parts.every(holds) : constraint.parts.some(holds);
}
