// How far an edit inside one function can reach, judged by names alone, without parsing.
import type { FunctionOutline, GroupOutline } from '../../shared/syntax/outline';
import { Scanner } from '../../shared/syntax/scanner';
import type { SourceFile } from '../../shared/syntax/source-file';

export interface BodyEdit {
  readonly path: string;
  readonly functionName: string;
  readonly qualifiedName: string;
  /** Every name on the changed lines, before and after. */
  readonly mentions: readonly string[];
}

const NAME = /[\p{L}_][\p{L}\p{N}_]*/gu;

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
  const lines = [old, now].map((text) =>
    text.slice(text.lastIndexOf('\n', head - 1) + 1, endOfLine(text, text.length - tail)),
  );
  // A copy, as a piece cut from a string would keep that version of the whole file alive.
  return structuredClone({
    path: after.path,
    functionName: is.name,
    qualifiedName: is.qualifiedName,
    mentions: [...new Set(lines.join('\n').match(NAME))],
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

/**
 * The qualified names of the edited functions, and of those that mention one, themselves or
 * through variables. A result stands if it has read none of their bodies.
 */
export function functionsTouched(
  files: readonly SourceFile[],
  edits: readonly BodyEdit[],
): Set<string> {
  const names = new Set(edits.map(({ functionName }) => functionName));
  const touched = new Set(edits.map(({ qualifiedName }) => qualifiedName));
  const indexes = files.map(usersIn);
  for (const name of names) {
    for (const user of indexes.flatMap((index) => index.get(name) ?? [])) {
      if (user.keyword === 'func') touched.add(user.qualifiedName);
      else for (const variable of user.names) names.add(variable);
    }
  }
  return touched;
}

type Declaration = FunctionOutline | GroupOutline;

const indexes = new WeakMap<SourceFile, Map<string, Declaration[]>>();

/** For each name, the functions and variables whose declarations mention it outside a comment. */
function usersIn(file: SourceFile): Map<string, Declaration[]> {
  let index = indexes.get(file);
  if (index) return index;
  indexes.set(file, (index = new Map()));
  const { functions, groups } = file.outline;
  for (const declaration of [...functions, ...groups.filter(({ keyword }) => keyword === 'var')]) {
    const scanner = new Scanner(file.text, declaration.start);
    while (scanner.next() !== 'eof' && scanner.start < declaration.end) {
      if (scanner.kind !== 'word') continue;
      const users = index.get(scanner.token);
      if (!users) index.set(scanner.token, [declaration]);
      else if (users.at(-1) !== declaration) users.push(declaration);
    }
  }
  return index;
}
