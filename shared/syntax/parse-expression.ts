// Go's expressions.
import type { BadStatement, Element, Expression } from './ast';
import { atString, parseLiteral } from './parse-literal';
import { parseBlock } from './parse-statement';
import { parseType } from './parse-type';
import type { Parser } from './parser';

const PRECEDENCE = new Map(
  ['||', '&&', '== != < <= > >=', '+ - | ^', '* / % << >> & &^'].flatMap((operators, level) =>
    operators.split(' ').map((operator) => [operator, level + 1]),
  ),
);
const SUM = 4;
const PREFIXES = new Set(['+', '-', '!', '^', '*', '&', '<-', '~']);

export function parseExpression(parser: Parser): Expression {
  return parseBinary(parser, 1);
}

export function parseExpressions(parser: Parser): Expression[] {
  const list = [parseExpression(parser)];
  while (parser.accept(',')) list.push(parseExpression(parser));
  return list;
}

/** An expression between brackets, where a brace cannot open a statement's block. */
export function parseEnclosed(parser: Parser): Expression {
  const { inHeader } = parser;
  parser.inHeader = false;
  const expression = parseExpression(parser);
  parser.inHeader = inHeader;
  return expression;
}

function parseBinary(parser: Parser, lowest: number): Expression {
  parser.descend();
  const outer = parser.startChain();
  let left = parseUnary(parser);
  if (lowest <= SUM && parser.at('+') && isString(left)) left = parseJoinedStrings(parser, left);
  for (
    let level;
    parser.kind === 'mark' && (level = PRECEDENCE.get(parser.token) ?? 0) >= lowest;
  ) {
    parser.deepen();
    const operator = parser.take();
    const right = parseBinary(parser, level + 1);
    left = { kind: 'binary', start: left.start, end: right.end, operator, left, right };
  }
  parser.endChain(outer);
  parser.ascend();
  return left;
}

/** Generated tables join thousands of strings. A balanced tree means the same, and is not deep. */
function parseJoinedStrings(parser: Parser, first: Expression): Expression {
  const pieces = [first];
  for (const ahead = parser.lookAhead(); ahead.token === '+' && ahead.next() && atString(ahead);) {
    ahead.next();
    if (ahead.nesting > 0) break;
    parser.take();
    pieces.push(parseLiteral(parser));
  }
  const join = (from: number, to: number): Expression => {
    if (to - from === 1) return pieces[from] ?? first;
    const middle = (from + to + 1) >> 1;
    const [left, right] = [join(from, middle), join(middle, to)];
    return { kind: 'binary', start: left.start, end: right.end, operator: '+', left, right };
  };
  return join(0, pieces.length);
}

function isString(expression: Expression): boolean {
  return expression.kind === 'literal' && expression.form === 'string';
}

function parseUnary(parser: Parser): Expression {
  if (parser.kind !== 'mark' || !PREFIXES.has(parser.token)) return parsePrimary(parser);
  const start = parser.offset;
  const operator = parser.take();
  parser.descend();
  const operand = parseUnary(parser);
  parser.ascend();
  return operator === '<-' && operand.kind === 'channelType'
    ? { ...operand, start }
    : { kind: 'unary', start, end: operand.end, operator, operand };
}

function parsePrimary(parser: Parser): Expression {
  let operand = parseOperand(parser);
  for (
    let longer;
    parser.kind === 'mark' && (longer = parseSuffix(parser, operand));
    operand = longer
  )
    parser.deepen();
  return operand;
}

function parseOperand(parser: Parser): Expression {
  if (parser.kind === 'word') return parser.name();
  if (parser.kind === 'number' || parser.kind === 'text') return parseLiteral(parser);
  const start = parser.offset;
  if (parser.accept('(')) {
    const operand = parseEnclosed(parser);
    parser.expect(')');
    return { kind: 'paren', start, end: parser.taken, operand };
  }
  const type = parseType(parser, 'an expression');
  if (type.kind !== 'functionType' || !parser.at('{')) return type;
  const body = parseBlock(parser);
  return { kind: 'function', start, end: body.end, type, body };
}

/** Undefined if nothing more belongs to `operand`. */
function parseSuffix(parser: Parser, operand: Expression): Expression | undefined {
  switch (parser.token) {
    case '.':
      return parseSelection(parser, operand);
    case '(':
      return parseCall(parser, operand);
    case '[':
      return parseBrackets(parser, operand);
    case '{':
      return takesElements(operand, parser.inHeader) ? parseComposite(parser, operand) : undefined;
    default:
      return undefined;
  }
}

/** It leaves the `.(type)` of a type switch to the statement. */
function parseSelection(parser: Parser, operand: Expression): Expression | undefined {
  const { start } = operand;
  if (parser.inHeader && startsTypeGuard(parser)) return undefined;
  parser.take();
  if (!parser.accept('(')) {
    const member = parser.name();
    return { kind: 'selector', start, end: member.end, operand, member };
  }
  const type = parseType(parser);
  parser.expect(')');
  return { kind: 'assertion', start, end: parser.taken, operand, type };
}

function startsTypeGuard(parser: Parser): boolean {
  const ahead = parser.lookAhead();
  return ['(', 'type'].every((token) => ahead.next() && ahead.token === token);
}

function parseCall(parser: Parser, callee: Expression): Expression {
  let spread = false;
  parser.take();
  const args = parser.commaList(')', () => {
    if (spread) parser.fail("')'");
    const argument = parseExpression(parser);
    spread = parser.accept('...');
    return argument;
  });
  const { start, end } = callee;
  const broken = parser.claimBrokenLine(end);
  if (broken) return incompleteList(parser, start, [callee, ...args], broken);
  return { kind: 'call', start, end: parser.taken, callee, args, spread };
}

/** With a line missing, a list's length is not known: it becomes a call of an unknown function. */
function incompleteList(
  parser: Parser,
  start: number,
  parts: Expression[],
  { targets, mentions }: BadStatement,
): Expression {
  const callee: Expression = { kind: 'badExpression', start, end: start };
  const args = [...parts, ...targets, ...mentions];
  return { kind: 'call', start, end: parser.taken, callee, args, spread: false };
}

function parseBrackets(parser: Parser, operand: Expression): Expression {
  const { start } = operand;
  parser.take();
  const low = parser.at(':') ? undefined : parseEnclosed(parser);
  if (low && !parser.at(':')) {
    const indices = parser.accept(',')
      ? [low, ...parser.commaList(']', parseExpression)]
      : undefined;
    if (!indices) parser.expect(']');
    return { kind: 'index', start, end: parser.taken, operand, indices: indices ?? [low] };
  }
  parser.take();
  const high = parser.at(']') ? undefined : parseEnclosed(parser);
  const max = high && parser.accept(':') ? parseEnclosed(parser) : undefined;
  parser.expect(']');
  return { kind: 'slicing', start, end: parser.taken, operand, low, high, max };
}

function takesElements({ kind }: Expression, inHeader: boolean): boolean {
  return kind === 'name' || kind === 'selector' || kind === 'index'
    ? !inHeader
    : kind === 'sliceType' || kind === 'arrayType' || kind === 'mapType' || kind === 'structType';
}

function parseComposite(parser: Parser, type: Expression | undefined): Expression {
  const start = type?.start ?? parser.offset;
  parser.take();
  const elements = parser.commaList('}', parseElement);
  const broken = parser.claimBrokenLine(start);
  if (broken)
    return incompleteList(
      parser,
      start,
      elements.map(({ value }) => value),
      broken,
    );
  return { kind: 'composite', start, end: parser.taken, type, elements };
}

function parseElement(parser: Parser): Element {
  const first = parseElementPart(parser);
  return parser.accept(':')
    ? { key: first, value: parseElementPart(parser) }
    : { key: undefined, value: first };
}

function parseElementPart(parser: Parser): Expression {
  return parser.at('{') ? parseComposite(parser, undefined) : parseExpression(parser);
}
