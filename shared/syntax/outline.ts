// Splits a file into its top-level declarations and names them, without parsing. Most files are
// needed for a few declarations only.
import type { Span } from './ast';
import { endOfComment, endOfQuoted, isQuote, Scanner } from './scanner';

export interface FunctionOutline extends Span {
  keyword: 'func';
  name: string;
  /** `Type.method` for a method. */
  qualifiedName: string;
  /** The name of the receiver's base type. */
  receiver?: string;
  /** The offset of the body's opening brace. */
  bodyStart?: number;
  /** The `editTime` of the last edit to its body or its comment. */
  editedAt: number;
}

export interface GroupOutline extends Span {
  keyword: 'import' | 'const' | 'var' | 'type';
  names: string[];
}

export interface Outline {
  packageName?: string;
  /** The offset of the `package` keyword; build constraints come before it. */
  packageStart: number;
  packageEnd: number;
  functions: FunctionOutline[];
  groups: GroupOutline[];
  /** Offsets of text that starts no declaration. */
  strays: number[];
}

/** A function or method declaration at the margin, which no function body can contain. */
const NEXT_FUNCTION = /func (?:\([^()\n]*\) )?[A-Za-z_\x80-\uffff][\w\x80-\uffff]*[[(]/y;
const NEXT_DECLARATION = /^(?:func|var|const|type|import)\b/gm;

/** With `from` and `to`, only of the declarations that start between them. */
export function outlineOf(text: string, from = 0, to = Infinity): Outline {
  const outline: Outline = {
    packageStart: 0,
    packageEnd: 0,
    functions: [],
    groups: [],
    strays: [],
  };
  let scanner = new Scanner(text, from);
  while (scanner.next() !== 'eof' && scanner.start <= to) {
    if (scanner.kind === 'end') continue;
    const keyword = scanner.token;
    if (keyword === 'func') {
      outline.functions.push(functionAt(scanner));
    } else if (isGroupKeyword(keyword)) {
      outline.groups.push(groupAt(scanner, keyword));
    } else if (keyword === 'package' && outline.packageName === undefined) {
      outline.packageStart = scanner.start;
      if (scanner.next() === 'word') outline.packageName = scanner.token;
      outline.packageEnd = scanner.end;
    } else {
      outline.strays.push(scanner.start);
      NEXT_DECLARATION.lastIndex = scanner.end;
      scanner = new Scanner(text, NEXT_DECLARATION.exec(text)?.index ?? text.length);
    }
  }
  return outline;
}

function isGroupKeyword(word: string): word is GroupOutline['keyword'] {
  return word === 'import' || word === 'const' || word === 'var' || word === 'type';
}

export function startsFunction(text: string, at: number): boolean {
  NEXT_FUNCTION.lastIndex = at;
  return (
    text[at - 1] === '\n' &&
    NEXT_FUNCTION.test(text) &&
    !text.startsWith('func(', NEXT_FUNCTION.lastIndex - 5)
  );
}

function functionAt(scanner: Scanner): FunctionOutline {
  const { start, text } = scanner;
  scanner.next();
  const receiver = scanner.token === '(' ? receiverAt(scanner) : undefined;
  const name = scanner.token;
  const qualifiedName = receiver === undefined ? name : `${receiver}.${name}`;
  const found = (bodyStart: number | undefined, end: number): FunctionOutline => ({
    keyword: 'func',
    name,
    qualifiedName,
    receiver,
    start,
    bodyStart,
    end,
    editedAt: 0,
  });
  let end = scanner.end;
  let previous = '';
  for (let depth = 0; scanner.next() !== 'eof'; previous = scanner.token, end = scanner.end) {
    if (scanner.kind === 'end' && depth <= 0) break;
    if (scanner.token === 'func' && startsFunction(text, scanner.start)) {
      scanner.resumeAt(scanner.start);
      break;
    }
    if (scanner.token === '{' && depth <= 0 && previous !== 'struct' && previous !== 'interface') {
      const bodyStart = scanner.start;
      end = endOfBody(text, bodyStart);
      if (text[start - 1] === '\n') end = afterExtraBraces(text, end);
      scanner.resumeAt(end);
      return found(bodyStart, end);
    } else {
      depth += scanner.nesting;
    }
  }
  return found(undefined, end);
}

/** Reads `(r *T[K])` and leaves the scanner on the method's name. */
function receiverAt(scanner: Scanner): string {
  let name = '';
  for (let depth = 1; depth > 0 && scanner.next() !== 'eof';) {
    if (scanner.token === '[') scanner.skipBrackets();
    else if (scanner.kind === 'word') name = scanner.token;
    else depth += scanner.nesting;
  }
  scanner.next();
  return name;
}

/** A body whose braces do not balance ends at its last brace on the margin. */
function endOfBody(text: string, start: number): number {
  let depth = 0;
  let lastAtMargin: number | undefined;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 123) {
      depth++;
    } else if (code === 125) {
      if (--depth === 0) return at + 1;
      if (text[at - 1] === '\n') lastAtMargin = at + 1;
    } else if (code === 47) {
      at = Math.max(at, endOfComment(text, at) - 1);
    } else if (isQuote(code)) {
      at = endOfQuoted(text, at) - 1;
    } else if (code === 10 && text.charCodeAt(at + 1) === 102 && startsFunction(text, at + 1)) {
      return lastAtMargin ?? at;
    }
  }
  return lastAtMargin ?? text.length;
}

/**
 * An extra brace closes a body early, and leaves a later one with no partner. The body goes on to
 * that one, unless a declaration at the margin comes first.
 */
function afterExtraBraces(text: string, closed: number): number {
  let end = closed;
  const scanner = new Scanner(text, closed);
  for (let depth = 0; scanner.next() !== 'eof';) {
    const { token, start } = scanner;
    if (text[start - 1] === '\n' && (token === 'func' || isGroupKeyword(token))) break;
    if (token === '{') depth++;
    else if (token === '}' && depth > 0) depth--;
    else if (token === '}') end = scanner.end;
  }
  return end;
}

function groupAt(scanner: Scanner, keyword: GroupOutline['keyword']): GroupOutline {
  const { start, text } = scanner;
  const names: string[] = [];
  let end = scanner.end;
  let specDepth = 0;
  let expecting: 'name' | 'comma' | 'nothing' = 'name';
  for (let depth = 0, first = true; scanner.next() !== 'eof'; first = false) {
    if (scanner.kind === 'end' && depth <= 0) break;
    if (scanner.token === 'func' && startsFunction(text, scanner.start)) {
      scanner.resumeAt(scanner.start);
      break;
    }
    end = scanner.end;
    depth += scanner.nesting;
    if (first && scanner.token === '(') {
      specDepth = 1;
    } else if (scanner.kind === 'end') {
      if (depth === specDepth) expecting = 'name';
    } else if (expecting === 'name' && scanner.kind === 'word') {
      names.push(scanner.token);
      expecting = 'comma';
    } else {
      expecting = expecting === 'comma' && scanner.token === ',' ? 'name' : 'nothing';
    }
  }
  return { keyword, names, start, end };
}
