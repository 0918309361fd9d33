// Go's types, with the lists of parameters, fields and methods in them.
import type { Expression, Field, FunctionType, Literal, Name } from './ast';
import { parseEnclosed } from './parse-expression';
import { atString, parseLiteral } from './parse-literal';
import type { Parser } from './parser';
import type { Scanner } from './scanner';

const TYPE_STARTS = new Set(['[', '*', '(', '<-', 'map', 'chan', 'func', 'struct', 'interface']);

export function startsType({ kind, token }: Scanner): boolean {
  return kind === 'word' || TYPE_STARTS.has(token);
}

export function parseType(parser: Parser, expected = 'a type'): Expression {
  if (!startsType(parser)) parser.fail(expected);
  parser.descend();
  const type = parser.atName() ? parseNamed(parser, parser.name()) : parseUnnamed(parser);
  parser.ascend();
  return type;
}

/** The rest of `T`, `p.T` or `T[A, B]`. */
function parseNamed(parser: Parser, name: Name): Expression {
  const { start } = name;
  const member = parser.accept('.') ? parser.name() : undefined;
  const operand: Expression = member
    ? { kind: 'selector', start, end: member.end, operand: name, member }
    : name;
  if (!parser.accept('[')) return operand;
  if (parser.at(']')) parser.fail('a type');
  const indices = parser.commaList(']', parseType);
  return { kind: 'index', start, end: parser.taken, operand, indices };
}

function parseUnnamed(parser: Parser): Expression {
  const start = parser.offset;
  const first = parser.take();
  switch (first) {
    case '*': {
      const operand = parseType(parser);
      return { kind: 'unary', start, end: operand.end, operator: '*', operand };
    }
    case '(': {
      const operand = parseType(parser);
      parser.expect(')');
      return { kind: 'paren', start, end: parser.taken, operand };
    }
    case '[':
      return parseSequence(parser, start);
    case 'map': {
      parser.expect('[');
      const key = parseType(parser);
      parser.expect(']');
      const element = parseType(parser);
      return { kind: 'mapType', start, end: element.end, key, element };
    }
    case 'func':
      return parseSignature(parser, start);
    case 'struct': {
      parser.expect('{');
      const fields = parser.lineList('}', parseStructFields).flat();
      return { kind: 'structType', start, end: parser.taken, fields };
    }
    case 'interface': {
      parser.expect('{');
      const members = parser.lineList('}', parseMember);
      return { kind: 'interfaceType', start, end: parser.taken, members };
    }
    default: {
      if (first === '<-') parser.expect('chan');
      else parser.accept('<-');
      const element = parseType(parser);
      return { kind: 'channelType', start, end: element.end, element };
    }
  }
}

/** A slice or an array, after its `[`. */
function parseSequence(parser: Parser, start: number): Expression {
  const isSlice = parser.at(']');
  const length = isSlice || parser.accept('...') ? undefined : parseEnclosed(parser);
  parser.expect(']');
  const element = parseType(parser);
  const { end } = element;
  return isSlice
    ? { kind: 'sliceType', start, end, element }
    : { kind: 'arrayType', start, end, length, element };
}

export function parseSignature(parser: Parser, start: number): FunctionType {
  const { fields: parameters, variadic } = parseParameters(parser);
  const results = parser.accept('(')
    ? parseFields(parser, ')', parseType)
    : startsType(parser)
      ? [unnamed(parseType(parser))]
      : [];
  return { kind: 'functionType', start, end: parser.taken, parameters, results, variadic };
}

export function parseParameters(parser: Parser): { fields: Field[]; variadic: boolean } {
  let repeated: Expression | undefined;
  parser.expect('(');
  const fields = parseFields(parser, ')', () => {
    const isRepeated = !repeated && parser.accept('...');
    const type = parseType(parser);
    if (isRepeated) repeated = type;
    return type;
  });
  if (repeated && fields.findIndex(({ type }) => type === repeated) < fields.length - 1)
    parser.fail("'...' on the last parameter only", repeated);
  return { fields, variadic: repeated !== undefined };
}

export function parseTypeParameters(parser: Parser): Field[] {
  if (!parser.accept('[')) return [];
  const fields = parseFields(parser, ']', parseUnion);
  return fields[0]?.name
    ? fields
    : parser.fail('a type parameter and its constraint', fields[0]?.type);
}

/** Go names all of them or none, so the `a` of `(a, b int)` is told from a type only at the end. */
function parseFields(
  parser: Parser,
  closer: string,
  typeAt: (parser: Parser) => Expression,
): Field[] {
  const fields = parser.commaList(closer, (): Field => {
    if (!parser.atName()) return unnamed(typeAt(parser));
    const name = parser.name();
    return isFollowedByType(parser)
      ? { name, type: typeAt(parser), tag: undefined }
      : unnamed(parseNamed(parser, name));
  });
  let type: Expression | undefined;
  for (const field of fields.toReversed()) {
    if (field.name) {
      type = field.type;
    } else if (type && field.type.kind === 'name') {
      field.name = field.type;
      field.type = type;
    }
  }
  const nameless = type && fields.find(({ name }) => !name);
  return nameless ? parser.fail('a name and a type', nameless.type) : fields;
}

/** After a name: `a [3]int` has a type after it, and `T[int]` is one. */
function isFollowedByType(parser: Parser): boolean {
  if (!parser.at('[')) return startsType(parser) || parser.at('...') || parser.at('~');
  const ahead = parser.lookAhead();
  ahead.skipBrackets();
  ahead.next();
  return startsType(ahead);
}

/** One line of a struct. */
function parseStructFields(parser: Parser): Field[] {
  const start = parser.offset;
  if (parser.accept('*')) {
    const operand = parseNamed(parser, parser.name());
    const type: Expression = { kind: 'unary', start, end: operand.end, operator: '*', operand };
    return [{ name: undefined, type, tag: parseTag(parser) }];
  }
  const first = parser.name();
  if (!parser.at(',') && !isFollowedByType(parser))
    return [{ name: undefined, type: parseNamed(parser, first), tag: parseTag(parser) }];
  const names = [first];
  while (parser.accept(',')) names.push(parser.name());
  const [type, tag] = [parseType(parser), parseTag(parser)];
  return names.map((name) => ({ name, type, tag }));
}

function parseTag(parser: Parser): Literal | undefined {
  return atString(parser) ? parseLiteral(parser) : undefined;
}

function parseMember(parser: Parser): Field {
  const ahead = parser.lookAhead();
  ahead.next();
  if (!parser.atName() || ahead.token !== '(') return unnamed(parseUnion(parser));
  const name = parser.name();
  return { name, type: parseSignature(parser, name.start), tag: undefined };
}

function parseUnion(parser: Parser): Expression {
  const outer = parser.startChain();
  let left = parseUnionTerm(parser);
  while (parser.accept('|')) {
    parser.deepen();
    const right = parseUnionTerm(parser);
    left = { kind: 'binary', start: left.start, end: right.end, operator: '|', left, right };
  }
  parser.endChain(outer);
  return left;
}

function parseUnionTerm(parser: Parser): Expression {
  const start = parser.offset;
  if (!parser.accept('~')) return parseType(parser);
  const operand = parseType(parser);
  return { kind: 'unary', start, end: operand.end, operator: '~', operand };
}

function unnamed(type: Expression): Field {
  return { name: undefined, type, tag: undefined };
}
