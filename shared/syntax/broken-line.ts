// What a line that does not parse seems to do, as far as its words tell.
import type { BadStatement, Name, Span } from './ast';
import { Scanner } from './scanner';

const LEAVING = /^(?:return\b|(?:panic|\w+\.(?:Fatal|Panic|Exit)\w*)\()/;

export function badStatement(
  text: string,
  line: Span,
  placeholder: number,
  shift: number,
): BadStatement {
  const source = text.slice(line.start, line.end);
  const [first = '', ...body] = source.split('\n');
  const isGuard = body.length > 0 || first.endsWith('{');
  const setter =
    /^(?:var\s+[\p{L}\p{N}_]+|[^=]*?(?:[^=!<>]=(?!=)|\+\+|--))/u.exec(first)?.[0] ?? '';
  const targets: Name[] = [];
  const mentions: Name[] = [];
  const doubted: Name[] = [];
  const scanner = new Scanner(source);
  for (let previous = ''; scanner.next() !== 'eof'; previous = scanner.token) {
    const name = scanner.token;
    if (scanner.kind !== 'word' || previous === '.') continue;
    const start = line.start + scanner.start + shift;
    const node: Name = { kind: 'name', start, end: start + name.length, name };
    (scanner.start < setter.length ? targets : mentions).push(node);
    if (isGuard || previous === '&' || source[scanner.end] === '.') doubted.push(node);
  }
  const declares = setter.endsWith(':=') || /^var\s/.test(setter);
  return {
    kind: 'badStatement',
    start: placeholder + shift,
    end: line.end + shift,
    declares,
    leaves: LEAVING.test(source),
    targets,
    mentions,
    doubted,
  };
}
