// Go's statements.
import type { Block, Clause, Expression, Jump, Statement } from './ast';
import { parseSpecs } from './parse-declaration';
import { parseExpression, parseExpressions } from './parse-expression';
import type { Parser } from './parser';
import { isBlank } from './walk';

const UPDATES = new Map(
  '+ - * / % & | ^ << >> &^'.split(' ').map((operator) => [`${operator}=`, operator]),
);

export function parseBlock(parser: Parser): Block {
  const { offset: start, inHeader } = parser;
  parser.inHeader = false;
  parser.expect('{');
  const statements = parseStatements(parser);
  parser.expect('}');
  parser.inHeader = inHeader;
  return { kind: 'block', start, end: parser.taken, statements };
}

function parseStatements(parser: Parser): Statement[] {
  const statements: Statement[] = [];
  const start = parser.offset;
  parser.descend();
  while (!endsStatements(parser)) {
    if (parser.acceptEnd()) continue;
    statements.push(parseStatement(parser));
    parser.limitLength(start);
    if (!parser.atEnd() && !parser.at('}')) parser.fail('the end of the line');
  }
  parser.ascend();
  return statements;
}

function endsStatements(parser: Parser): boolean {
  return parser.at('}') || parser.at('case') || parser.at('default') || parser.kind === 'eof';
}

function parseStatement(parser: Parser): Statement {
  parser.descend();
  const statement = parser.at('{')
    ? parseBlock(parser)
    : (parseKeyworded(parser) ?? parseSimple(parser));
  const whole = parser.at(':') ? parseLabeled(parser, statement) : statement;
  parser.ascend();
  return whole;
}

function parseKeyworded(parser: Parser): Statement | undefined {
  const { offset: start, token, kind } = parser;
  if (kind !== 'keyword') return undefined;
  switch (token) {
    case 'if':
      return parseIf(parser);
    case 'return': {
      parser.take();
      const values = parser.atEnd() || parser.at('}') ? [] : parseExpressions(parser);
      return { kind: 'return', start, end: parser.taken, values };
    }
    case 'for':
      return parseLoop(parser);
    case 'var':
    case 'const':
    case 'type': {
      const specs = parseSpecs(parser);
      return { kind: 'declaration', start, end: parser.taken, specs };
    }
    case 'switch':
      return parseSwitch(parser);
    case 'select': {
      parser.take();
      const clauses = parseClauses(parser, true);
      return { kind: 'select', start, end: parser.taken, clauses };
    }
    case 'go':
    case 'defer': {
      parser.take();
      const call = parseExpression(parser);
      if (call.kind !== 'call') return parser.fail('a call', call);
      return { kind: 'postponed', start, end: call.end, keyword: token, call };
    }
    case 'break':
    case 'continue':
    case 'goto':
    case 'fallthrough':
      return parseJump(parser, token);
    default:
      return undefined;
  }
}

function parseJump(parser: Parser, keyword: Jump['keyword']): Jump {
  const start = parser.offset;
  parser.take();
  const label =
    keyword === 'goto' || (keyword !== 'fallthrough' && parser.atName())
      ? parser.name().name
      : undefined;
  return { kind: 'jump', start, end: parser.taken, keyword, label };
}

function parseLabeled(parser: Parser, label: Statement): Statement {
  if (label.kind !== 'expression' || label.expression.kind !== 'name')
    return parser.fail('the end of the line');
  parser.take();
  const statement = parser.atEnd() || parser.at('}') ? undefined : parseStatement(parser);
  return {
    kind: 'labeled',
    start: label.start,
    end: parser.taken,
    label: label.expression.name,
    statement,
  };
}

/** In a loop's header it stops before `range`, and gives an assignment with no values. */
function parseSimple(parser: Parser, mayRange = false): Statement {
  const start = parser.offset;
  const targets = parseExpressions(parser);
  if (parser.at('=') || parser.at(':=')) {
    const declares = parser.take() === ':=';
    // After an unfinished `x.`, this is what shows that the next line does not belong to it.
    if (declares && targets.some(({ kind }) => kind !== 'name'))
      parser.fail("names before ':='", targets[0]);
    const values = mayRange && parser.at('range') ? [] : parseExpressions(parser);
    return { kind: 'assignment', start, end: parser.taken, declares, targets, values };
  }
  const [target] = targets;
  if (!target || targets.length > 1) return parser.fail("'=' or ':='");
  if (parser.at('++') || parser.at('--')) {
    const operator = parser.take() === '++' ? '+' : '-';
    return { kind: 'update', start, end: parser.taken, target, operator, value: undefined };
  }
  const operator = UPDATES.get(parser.token);
  if (!operator && !parser.at('<-'))
    return (
      (isBlank(target) ? parser.claimBrokenLine(start) : undefined) ?? {
        kind: 'expression',
        start,
        end: target.end,
        expression: target,
      }
    );
  parser.take();
  const value = parseExpression(parser);
  return operator
    ? { kind: 'update', start, end: value.end, target, operator, value }
    : { kind: 'send', start, end: value.end, channel: target, value };
}

/** The `init; last` after the keyword of an `if` or a `switch`. Either may be missing. */
function parseHeading(parser: Parser): {
  init: Statement | undefined;
  last: Statement | undefined;
} {
  parser.take();
  parser.inHeader = true;
  const first = parser.at('{') || parser.at(';') ? undefined : parseSimple(parser);
  const hasInit = parser.acceptEnd();
  const last = !hasInit ? first : parser.at('{') ? undefined : parseSimple(parser);
  parser.inHeader = false;
  return { init: hasInit ? first : undefined, last };
}

function conditionIn(parser: Parser, statement: Statement | undefined): Expression {
  return statement?.kind === 'expression' ? statement.expression : parser.fail('a condition');
}

function parseIf(parser: Parser): Statement {
  const start = parser.offset;
  const { init, last } = parseHeading(parser);
  const condition = conditionIn(parser, last);
  const then = parseBlock(parser);
  parser.descend();
  const otherwise = !parser.accept('else')
    ? undefined
    : parser.at('if')
      ? parseIf(parser)
      : parseBlock(parser);
  parser.ascend();
  return { kind: 'if', start, end: parser.taken, init, condition, then, otherwise };
}

function parseLoop(parser: Parser): Statement {
  const start = parser.offset;
  parser.take();
  parser.inHeader = true;
  const isEmpty = parser.at('{') || parser.at(';') || parser.at('range');
  const first = isEmpty ? undefined : parseSimple(parser, true);
  if (parser.at('range')) return parseRange(parser, start, first);
  const hasClauses = parser.acceptEnd();
  const condition = hasClauses
    ? parser.atEnd()
      ? undefined
      : parseExpression(parser)
    : first && conditionIn(parser, first);
  if (hasClauses && !parser.acceptEnd()) parser.fail("';'");
  const post = hasClauses && !parser.at('{') ? parseSimple(parser) : undefined;
  parser.inHeader = false;
  const body = parseBlock(parser);
  return {
    kind: 'for',
    start,
    end: body.end,
    init: hasClauses ? first : undefined,
    condition,
    post,
    body,
  };
}

function parseRange(parser: Parser, start: number, left: Statement | undefined): Statement {
  if (left && (left.kind !== 'assignment' || left.values.length > 0)) return parser.fail("'{'");
  const [key, value, third] = left?.targets ?? [];
  if (third) return parser.fail('at most two variables', third);
  parser.take();
  const subject = parseExpression(parser);
  parser.inHeader = false;
  const body = parseBlock(parser);
  return {
    kind: 'range',
    start,
    end: body.end,
    key,
    value,
    declares: left?.declares ?? false,
    subject,
    body,
  };
}

function parseSwitch(parser: Parser): Statement {
  const start = parser.offset;
  const { init, last } = parseHeading(parser);
  if (!parser.at('.')) {
    const tag = last && conditionIn(parser, last);
    const clauses = parseClauses(parser, false);
    return { kind: 'switch', start, end: parser.taken, init, tag, clauses };
  }
  const [binding, value] =
    last?.kind === 'assignment' && last.declares && last.targets.length === 1
      ? [last.targets[0], last.values[0]]
      : [];
  if (binding && binding.kind !== 'name') return parser.fail('a name');
  const subject = value ?? conditionIn(parser, last);
  for (const token of ['.', '(', 'type', ')']) parser.expect(token);
  const clauses = parseClauses(parser, false);
  return { kind: 'typeSwitch', start, end: parser.taken, init, binding, subject, clauses };
}

function parseClauses(parser: Parser, selects: boolean): Clause[] {
  const clauses: Clause[] = [];
  parser.expect('{');
  while (!parser.accept('}')) {
    const start = parser.offset;
    const isCase = !parser.accept('default');
    if (isCase) parser.expect('case');
    const communication = isCase && selects ? parseSimple(parser) : undefined;
    const tests = isCase && !selects ? parseExpressions(parser) : [];
    parser.expect(':');
    const statements = parseStatements(parser);
    clauses.push({ kind: 'clause', start, end: parser.taken, tests, communication, statements });
  }
  return clauses;
}
