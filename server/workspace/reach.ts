// How far an edit inside one function can reach, judged by names alone, without parsing.
import { Scanner } from '../../shared/syntax/scanner';
import type { SourceFile } from '../../shared/syntax/source-file';

export interface BodyEdit {
  readonly path: string;
  readonly functionName: string;
  /** What the changed lines may assign to. Rules look at how a whole package treats these. */
  readonly fields: readonly string[];
  readonly variables: readonly string[];
}

const NAME = /[\p{L}_][\p{L}\p{N}_]*/gu;
const FIELD = /(?<=\.)[\p{L}_][\p{L}\p{N}_]*/gu;
const KEY = /(?<![\p{L}\p{N}_])[\p{L}_][\p{L}\p{N}_]*(?=\s*:(?!=))/gu;

/** Undefined unless all that differs lies within the braces of one function. */
export function bodyEditBetween(before: SourceFile, after: SourceFile): BodyEdit | undefined {
  const [old, now] = [before.text, after.text];
  const shorter = Math.min(old.length, now.length);
  const head = commonLength(shorter, (text, from, to) => text.slice(from, to), old, now);
  const tail = commonLength(
    shorter - head,
    (text, from, to) => text.slice(text.length - to, text.length - from),
    old,
    now,
  );

  const [was, is] = [before, after].map(({ outline, text }) =>
    outline.functions.find(
      ({ bodyStart = Infinity, end }) => bodyStart < head && text.length - tail < end,
    ),
  );
  if (!was || !is || was.start !== is.start || old.length - was.end !== now.length - is.end)
    return undefined;
  const lines = [old, now].flatMap((text) =>
    text
      .slice(text.lastIndexOf('\n', head - 1) + 1, endOfLine(text, text.length - tail))
      .split('\n'),
  );
  const targets = lines
    .map((line) => /^.*(?:(?<![:=!<>])=(?!=)|\+\+|--)/.exec(line)?.[0])
    .join(' ');
  // A copy, as a piece cut from a string would keep that version of the whole file alive.
  return structuredClone({
    path: after.path,
    functionName: is.name,
    fields: [...(targets.match(FIELD) ?? []), ...(lines.join('\n').match(KEY) ?? [])],
    variables: [...(targets.match(NAME) ?? [])],
  });
}

/** By halving, as comparing long pieces is far faster than comparing characters. */
function commonLength(
  limit: number,
  piece: (text: string, from: number, to: number) => string,
  a: string,
  b: string,
): number {
  let [low, high] = [0, limit];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (piece(a, low, middle) === piece(b, low, middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

function endOfLine(text: string, from: number): number {
  const at = text.indexOf('\n', from);
  return at < 0 ? text.length : at;
}

/** The names that were edited, and of every function and variable that leads to one of them. */
export function namesReaching(
  files: readonly SourceFile[],
  edits: readonly BodyEdit[],
): Set<string> {
  const globals = new Set(
    files.flatMap(({ outline }) =>
      outline.groups.flatMap(({ keyword, names }) => (keyword === 'var' ? names : [])),
    ),
  );
  const reached = new Set(
    edits.flatMap(({ functionName, fields, variables }) => [
      functionName,
      ...fields,
      ...variables.filter((name) => globals.has(name)),
    ]),
  );
  const indexes = files.map(usersIn);
  for (const name of reached)
    for (const index of indexes) for (const user of index.get(name) ?? []) reached.add(user);
  return reached;
}

const indexes = new WeakMap<SourceFile, Map<string, string[]>>();

/** For each name, the functions and variables whose declarations mention it outside a comment. */
function usersIn(file: SourceFile): Map<string, string[]> {
  let index = indexes.get(file);
  if (index) return index;
  indexes.set(file, (index = new Map()));
  const { functions, groups } = file.outline;
  for (const declaration of [...functions, ...groups.filter(({ keyword }) => keyword === 'var')]) {
    const own = declaration.keyword === 'func' ? [declaration.name] : declaration.names;
    const mentioned = new Set<string>();
    const scanner = new Scanner(file.text, declaration.start);
    while (scanner.next() !== 'eof' && scanner.start < declaration.end)
      if (scanner.kind === 'word') mentioned.add(scanner.token);
    for (const name of mentioned) {
      const users = index.get(name) ?? [];
      index.set(name, users);
      for (const user of own) users.push(user);
    }
  }
  return index;
}
