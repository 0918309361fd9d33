// The grammar's statements and declarations, as our AST.
import type {
  BadStatement,
  Block,
  Clause,
  Expression,
  FunctionHeader,
  Spec,
  Statement,
} from './ast';
import {
  type Conversion,
  toExpression,
  toFields,
  toFunctionType,
  toList,
  toName,
  toOptional,
  toPart,
} from './convert-expression';
import { child, children, type Concrete } from './tree-sitter';

export interface StatementConversion extends Conversion {
  /** What stands behind the placeholder at each offset. */
  unparsed: ReadonlyMap<number, BadStatement>;
}

export function conversionOf(text: string, unparsed: BadStatement[] = []): StatementConversion {
  const from: StatementConversion = {
    text,
    unparsed: new Map(unparsed.map((statement) => [statement.start, statement])),
    block: (node) => toBlock(node, from),
  };
  return from;
}

export function toHeader(node: Concrete, from: Conversion): FunctionHeader {
  return {
    name: toName(child(node, 'name') ?? node, from),
    receiver: toFields(child(node, 'receiver'), from)[0],
    typeParameters: toFields(child(node, 'type_parameters'), from),
    type: toFunctionType(node, from),
  };
}

export function toSpecs(declaration: Concrete, from: Conversion): Spec[] {
  const nodes = declaration.children.flatMap((node) =>
    node.type === 'var_spec_list' ? node.children : [node],
  );
  let repeated: { type?: Expression; values: Expression[] } = { values: [] };
  return nodes
    .filter(({ type }) => type !== 'const')
    .map((node, iota): Spec => {
      const { start, end } = node;
      const names = children(node, 'name').map((name) => toName(name, from));
      if (declaration.type === 'type_declaration') {
        return {
          kind: 'type',
          start,
          end,
          name: names[0] ?? toName(node, from),
          typeParameters: toFields(child(node, 'type_parameters'), from),
          alias: node.type === 'type_alias',
          type: toPart(node, from, 'type'),
        };
      }
      const type = toOptional(child(node, 'type'), from);
      const values = toList(child(node, 'value'), from);
      if (node.type === 'var_spec') return { kind: 'var', start, end, names, type, values };
      if (values.length > 0) repeated = { type, values };
      return { kind: 'const', start, end, names, ...repeated, iota };
    });
}

function toBlock(node: Concrete, from: StatementConversion): Block {
  return { kind: 'block', start: node.start, end: node.end, statements: toStatements(node, from) };
}

function toStatements(parent: Concrete, from: StatementConversion): Statement[] {
  const list = parent.children.find(({ type }) => type === 'statement_list')?.children ?? [];
  return list.flatMap((node) => toStatement(node, from) ?? []);
}

function toStatement(node: Concrete | undefined, from: StatementConversion): Statement | undefined {
  if (!node) return undefined;
  const { start, end } = node;
  switch (node.type) {
    case 'block':
      return toBlock(node, from);
    case 'expression_statement':
      return (
        from.unparsed.get(start) ?? {
          kind: 'expression',
          start,
          end,
          expression: toPart(node, from),
        }
      );
    case 'send_statement':
      return {
        kind: 'send',
        start,
        end,
        channel: toPart(node, from, 'channel'),
        value: toPart(node, from),
      };
    case 'inc_statement':
    case 'dec_statement': {
      const target = toExpression(node.children[0] ?? node, from);
      return {
        kind: 'update',
        start,
        end,
        target,
        operator: node.type === 'inc_statement' ? '+' : '-',
        value: undefined,
      };
    }
    case 'assignment_statement':
    case 'short_var_declaration':
    case 'receive_statement':
      return toAssignment(node, from);
    case 'const_declaration':
    case 'var_declaration':
    case 'type_declaration':
      return { kind: 'declaration', start, end, specs: toSpecs(node, from) };
    case 'return_statement':
      return { kind: 'return', start, end, values: toList(node.children[0], from) };
    case 'go_statement':
    case 'defer_statement':
      return {
        kind: 'postponed',
        start,
        end,
        keyword: node.type === 'go_statement' ? 'go' : 'defer',
        call: toPart(node, from),
      };
    case 'if_statement':
      return {
        kind: 'if',
        start,
        end,
        init: toStatement(child(node, 'initializer'), from),
        condition: toPart(node, from, 'condition'),
        then: toBlock(child(node, 'consequence') ?? node, from),
        otherwise: toStatement(child(node, 'alternative'), from),
      };
    case 'for_statement':
      return toLoop(node, from);
    case 'expression_switch_statement':
    case 'type_switch_statement':
    case 'select_statement':
      return toSwitch(node, from);
    case 'labeled_statement':
      return {
        kind: 'labeled',
        start,
        end,
        label: toName(node.children[0] ?? node, from).name,
        statement: toStatement(node.children[1], from),
      };
    default:
      return toJump(node, from);
  }
}

function toJump(node: Concrete, from: Conversion): Statement | undefined {
  const keyword = (['break', 'continue', 'goto', 'fallthrough'] as const).find((word) =>
    node.type.startsWith(word),
  );
  const label = node.children.find(({ type }) => type === 'label_name');
  return (
    keyword && {
      kind: 'jump',
      start: node.start,
      end: node.end,
      keyword,
      label: label && toName(label, from).name,
    }
  );
}

function declares(node: Concrete): boolean {
  return node.children.some(({ type }) => type === ':=');
}

function toAssignment(node: Concrete, from: Conversion): Statement {
  const { start, end } = node;
  const targets = toList(child(node, 'left'), from);
  const values =
    node.type === 'receive_statement' ? [toPart(node, from)] : toList(child(node, 'right'), from);
  const [target] = targets;
  if (!target) return { kind: 'expression', start, end, expression: toPart(node, from) };
  const operator = child(node, 'operator')?.type.slice(0, -1);
  if (operator) return { kind: 'update', start, end, target, operator, value: values[0] };
  return { kind: 'assignment', start, end, declares: declares(node), targets, values };
}

function toLoop(node: Concrete, from: StatementConversion): Statement {
  const { start, end } = node;
  const body = toBlock(child(node, 'body') ?? node, from);
  const header = node.children.find(({ field }) => field !== 'body');
  if (header?.type === 'range_clause') {
    const [key, value] = toList(child(header, 'left'), from);
    return {
      kind: 'range',
      start,
      end,
      key,
      value,
      declares: declares(header),
      subject: toPart(header, from),
      body,
    };
  }
  const clause = header?.type === 'for_clause' ? header : undefined;
  return {
    kind: 'for',
    start,
    end,
    init: clause && toStatement(child(clause, 'initializer'), from),
    condition: toOptional(clause ? child(clause, 'condition') : header, from),
    post: clause && toStatement(child(clause, 'update'), from),
    body,
  };
}

function toSwitch(node: Concrete, from: StatementConversion): Statement {
  const { start, end } = node;
  const clauses = node.children
    .filter(({ type }) => type.endsWith('_case'))
    .map((each) => toClause(each, from));
  if (node.type === 'select_statement') return { kind: 'select', start, end, clauses };
  const init = toStatement(child(node, 'initializer'), from);
  if (node.type === 'expression_switch_statement') {
    return {
      kind: 'switch',
      start,
      end,
      init,
      tag: toOptional(child(node, 'value'), from),
      clauses,
    };
  }
  const alias = child(node, 'alias')?.children[0];
  return {
    kind: 'typeSwitch',
    start,
    end,
    init,
    binding: alias && toName(alias, from),
    subject: toPart(node, from, 'value'),
    clauses,
  };
}

function toClause(node: Concrete, from: StatementConversion): Clause {
  const tests =
    node.type === 'type_case'
      ? children(node, 'type').map((each) => toExpression(each, from))
      : toList(child(node, 'value'), from);
  return {
    kind: 'clause',
    start: node.start,
    end: node.end,
    tests,
    communication: toStatement(child(node, 'communication'), from),
    statements: toStatements(node, from),
  };
}
