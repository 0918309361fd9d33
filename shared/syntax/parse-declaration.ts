// Go's declarations: a function's header, and groups of constants, variables, types and imports.
import type {
  ConstantSpec,
  Expression,
  FunctionHeader,
  Name,
  Spec,
  TypeSpec,
  VariableSpec,
} from './ast';
import { parseExpressions } from './parse-expression';
import { atString, parseLiteral } from './parse-literal';
import {
  parseParameters,
  parseSignature,
  parseType,
  parseTypeParameters,
  startsType,
} from './parse-type';
import type { Parser } from './parser';

export function parseHeader(parser: Parser): FunctionHeader {
  const start = parser.offset;
  parser.expect('func');
  const receiver = parser.at('(') ? parseParameters(parser).fields[0] : undefined;
  const name = parser.name();
  const typeParameters = parseTypeParameters(parser);
  return { name, receiver, typeParameters, type: parseSignature(parser, start) };
}

/** Imports are only checked: the file reads them without parsing. */
export function parseSpecs(parser: Parser): Spec[] {
  const keyword = parser.take();
  const group = <T>(spec: (parser: Parser) => T): T[] =>
    parser.accept('(') ? parser.lineList(')', spec) : [spec(parser)];
  if (keyword === 'var') return group(parseVariables);
  if (keyword === 'type') return group(parseTypeSpec);
  if (keyword === 'import') return group(parseImport).flat();
  let previous: ConstantSpec | undefined;
  return group(() => (previous = parseConstants(parser, previous)));
}

function parseImport(parser: Parser): never[] {
  if (parser.atName() || parser.at('.')) parser.take();
  if (!atString(parser)) parser.fail('an import path');
  parseLiteral(parser);
  return [];
}

function parseVariables(parser: Parser): VariableSpec {
  const start = parser.offset;
  const names = parseNames(parser);
  const type = parser.at('=') ? undefined : parseType(parser);
  const values = parseValues(parser);
  return { kind: 'var', start, end: parser.taken, names, type, values };
}

function parseConstants(parser: Parser, previous: ConstantSpec | undefined): ConstantSpec {
  const start = parser.offset;
  const names = parseNames(parser);
  const own = {
    type: startsType(parser) ? parseType(parser) : undefined,
    values: parseValues(parser),
  };
  const { type, values } = own.values.length > 0 ? own : (previous ?? own);
  const iota = previous ? previous.iota + 1 : 0;
  return { kind: 'const', start, end: parser.taken, names, type, values, iota };
}

function parseNames(parser: Parser): Name[] {
  const names = [parser.name()];
  while (parser.accept(',')) names.push(parser.name());
  return names;
}

function parseValues(parser: Parser): Expression[] {
  return parser.accept('=') ? parseExpressions(parser) : [];
}

function parseTypeSpec(parser: Parser): TypeSpec {
  const name = parser.name();
  const typeParameters = startsTypeParameters(parser) ? parseTypeParameters(parser) : [];
  const alias = parser.accept('=');
  const type = parseType(parser);
  return { kind: 'type', start: name.start, end: type.end, name, typeParameters, alias, type };
}

/** Tells `type T[P any] …` from the array in `type T [N]…`. Go reads `[P *C]` as a product. */
function startsTypeParameters(parser: Parser): boolean {
  if (!parser.at('[')) return false;
  const ahead = parser.lookAhead();
  if (ahead.next() !== 'word') return false;
  ahead.next();
  if (!/^[*(]$/.test(ahead.token))
    return startsType(ahead) || ahead.token === ',' || ahead.token === '~';
  // Only a comma, or an operand that can be nothing but a type, makes those a constraint.
  for (
    let depth = 0, previous = '';
    depth >= 0 && ahead.kind !== 'eof';
    previous = ahead.token, ahead.next()
  ) {
    const isType = ahead.kind === 'keyword' || ahead.token === '[' || ahead.token === '~';
    if (depth === 0 && (ahead.token === ',' || (isType && /^[*|]$/.test(previous)))) return true;
    depth += ahead.nesting;
  }
  return false;
}
