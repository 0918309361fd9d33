// Reads go.mod and go.work. A line that makes no sense is skipped.
import { parseRelease, type Release } from '../../shared/runtime/target';

export interface Replacement {
  readonly path: string;
  /** Undefined for every version. */
  readonly version: string | undefined;
  /** A module, or with no version a directory. */
  readonly target: string;
  readonly targetVersion: string | undefined;
}

export interface ModuleFile {
  path: string | undefined;
  go: Release | undefined;
  toolchain: Release | undefined;
  requires: Map<string, string>;
  replaces: Replacement[];
  uses: string[];
}

export function parseModuleFile(text: string): ModuleFile {
  const file: ModuleFile = {
    path: undefined,
    go: undefined,
    toolchain: undefined,
    requires: new Map(),
    replaces: [],
    uses: [],
  };
  let block: string | undefined;
  for (const line of text.split('\n')) {
    const words = wordsOf(line);
    if (words[0] === ')') block = undefined;
    else if (words[1] === '(') block = words[2] === ')' ? undefined : words[0];
    else addDirective(file, block === undefined ? words : [block, ...words]);
  }
  return file;
}

function wordsOf(line: string): string[] {
  const words = line.match(/\/\/.*|"[^"]*"|`[^`]*`|[()]|(?:(?!\/\/)[^\s()"`])+/g) ?? [];
  return words
    .filter((word) => !word.startsWith('//'))
    .map((word) => word.replace(/^["`]|["`]$/g, ''));
}

function addDirective(file: ModuleFile, [verb, first, ...rest]: string[]): void {
  if (first === undefined) return;
  if (verb === 'module') file.path = first;
  else if (verb === 'go' || verb === 'toolchain') file[verb] = parseRelease(first);
  else if (verb === 'use') file.uses.push(first);
  else if (verb === 'require' && rest[0]) file.requires.set(first, rest[0]);
  else if (verb === 'replace') {
    const arrow = rest.indexOf('=>');
    const [target, targetVersion] = rest.slice(arrow + 1);
    if (arrow >= 0 && target)
      file.replaces.push({
        path: first,
        version: arrow > 0 ? rest[0] : undefined,
        target,
        targetVersion,
      });
  }
}
