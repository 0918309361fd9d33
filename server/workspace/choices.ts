// Checks the user's choice of Go version and platform, from flags or from settings.
import { ARCHITECTURES, parseRelease, SYSTEMS } from '../../shared/runtime/target';
import type { Choices } from './environment';

export interface WrittenChoices {
  go?: string;
  os?: string;
  arch?: string;
  tags?: string;
}

/** An empty value chooses nothing, and so does a wrong one, which is described in `problems`. */
export function readChoices({ go, os, arch, tags }: WrittenChoices): {
  choices: Choices;
  problems: string[];
} {
  const problems: string[] = [];
  const oneOf = (what: string, value: string | undefined, known: readonly string[]) => {
    if (!value || known.includes(value)) return value || undefined;
    problems.push(`unknown ${what} "${value}"; use one of ${[...known].sort().join(', ')}`);
    return undefined;
  };
  const release = go ? parseRelease(go) : undefined;
  if (go && release === undefined)
    problems.push(`"${go}" is not a Go version; write one like 1.24`);
  const choices = {
    release,
    os: oneOf('operating system', os, SYSTEMS),
    arch: oneOf('architecture', arch, ARCHITECTURES),
    tags: tags?.split(/[\s,]+/).filter(Boolean),
  };
  return { choices, problems };
}
