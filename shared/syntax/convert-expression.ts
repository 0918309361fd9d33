// The grammar's expressions and types, as our AST.
import type { Block, Element, Expression, Field, FunctionType, Literal, Name } from './ast';
import { child, children, type Concrete } from './tree-sitter';

export interface Conversion {
  /** The file's own text: masks change what was parsed, never what a name says. */
  text: string;
  block(node: Concrete): Block;
}

const LITERAL_FORMS: Record<string, Literal['form'] | undefined> = {
  int_literal: 'int',
  float_literal: 'float',
  imaginary_literal: 'imaginary',
  rune_literal: 'rune',
  raw_string_literal: 'string',
  interpreted_string_literal: 'string',
};

export function toName(node: Concrete, { text }: Conversion): Name {
  const { start, end } = node;
  return { kind: 'name', start, end, name: text.slice(start, end) };
}

export function toOptional(node: Concrete | undefined, from: Conversion): Expression | undefined {
  return node && toExpression(node, from);
}

export function toList(node: Concrete | undefined, from: Conversion): Expression[] {
  return node?.children.map((each) => toExpression(each, from)) ?? [];
}

/** The expression in `node`'s field; without a field, in its last child. */
export function toPart(node: Concrete, from: Conversion, field?: string): Expression {
  const part = field === undefined ? node.children.at(-1) : child(node, field);
  return part
    ? toExpression(part, from)
    : { kind: 'badExpression', start: node.start, end: node.end };
}

export function toExpression(node: Concrete, from: Conversion): Expression {
  const { start, end } = node;
  switch (node.type) {
    case 'identifier':
    case 'type_identifier':
    case 'package_identifier':
    case 'nil':
    case 'true':
    case 'false':
    case 'iota':
      return toName(node, from);
    case 'parenthesized_expression':
    case 'parenthesized_type':
      return { kind: 'paren', start, end, operand: toPart(node, from) };
    case 'unary_expression':
    case 'pointer_type':
    case 'negated_type':
      return {
        kind: 'unary',
        start,
        end,
        operator: node.children[0]?.type ?? '',
        operand: toPart(node, from),
      };
    case 'binary_expression': {
      const operator = child(node, 'operator')?.type ?? '';
      return {
        kind: 'binary',
        start,
        end,
        operator,
        left: toPart(node, from, 'left'),
        right: toPart(node, from, 'right'),
      };
    }
    case 'selector_expression':
    case 'qualified_type': {
      const [operand = node, member = node] = node.children;
      return {
        kind: 'selector',
        start,
        end,
        operand: toExpression(operand, from),
        member: toName(member, from),
      };
    }
    case 'index_expression':
    case 'type_instantiation_expression': {
      const [operand = toPart(node, from), ...indices] = toList(node, from);
      return { kind: 'index', start, end, operand, indices };
    }
    case 'generic_type':
      return {
        kind: 'index',
        start,
        end,
        operand: toPart(node, from, 'type'),
        indices: toList(child(node, 'type_arguments'), from),
      };
    case 'slice_expression':
      return {
        kind: 'slicing',
        start,
        end,
        operand: toPart(node, from, 'operand'),
        low: toOptional(child(node, 'start'), from),
        high: toOptional(child(node, 'end'), from),
        max: toOptional(child(node, 'capacity'), from),
      };
    case 'call_expression':
      return toCall(node, from);
    case 'type_conversion_expression':
      return callOf(toPart(node, from, 'type'), toPart(node, from, 'operand'), end);
    case 'type_assertion_expression':
      return {
        kind: 'assertion',
        start,
        end,
        operand: toPart(node, from, 'operand'),
        type: toPart(node, from, 'type'),
      };
    case 'composite_literal':
      return {
        kind: 'composite',
        start,
        end,
        type: toPart(node, from, 'type'),
        elements: toElements(child(node, 'body'), from),
      };
    case 'literal_value':
      return { kind: 'composite', start, end, type: undefined, elements: toElements(node, from) };
    case 'literal_element':
      return toPart(node, from);
    case 'func_literal':
      return {
        kind: 'function',
        start,
        end,
        type: toFunctionType(node, from),
        body: from.block(child(node, 'body') ?? node),
      };
    default: {
      const form = LITERAL_FORMS[node.type];
      if (!form) return toType(node, from);
      return { kind: 'literal', start, end, form, text: from.text.slice(start, end) };
    }
  }
}

function toType(node: Concrete, from: Conversion): Expression {
  const { start, end } = node;
  switch (node.type) {
    case 'slice_type':
      return { kind: 'sliceType', start, end, element: toPart(node, from) };
    case 'array_type':
    case 'implicit_length_array_type':
      return {
        kind: 'arrayType',
        start,
        end,
        length: toOptional(child(node, 'length'), from),
        element: toPart(node, from),
      };
    case 'map_type':
      return {
        kind: 'mapType',
        start,
        end,
        key: toPart(node, from, 'key'),
        element: toPart(node, from),
      };
    case 'channel_type':
      return { kind: 'channelType', start, end, element: toPart(node, from) };
    case 'function_type':
      return toFunctionType(node, from);
    case 'struct_type':
      return { kind: 'structType', start, end, fields: toFields(node.children.at(-1), from) };
    case 'interface_type': {
      const members = node.children.filter(({ type }) => type !== 'interface');
      return {
        kind: 'interfaceType',
        start,
        end,
        members: members.map((each) => toMember(each, from)),
      };
    }
    case 'type_elem':
    case 'type_constraint':
      return node.children
        .filter(({ type }) => type !== '|')
        .map((each) => toExpression(each, from))
        .reduce((left, right) => ({
          kind: 'binary',
          start,
          end: right.end,
          operator: '|',
          left,
          right,
        }));
    default:
      return { kind: 'badExpression', start, end };
  }
}

/** The grammar reads `*f[i](x)` as a conversion to `*f[i]`; in Go the call binds tighter. */
function callOf(callee: Expression, argument: Expression, end: number): Expression {
  if (callee.kind === 'unary')
    return { ...callee, end, operand: callOf(callee.operand, argument, end) };
  return { kind: 'call', start: callee.start, end, callee, args: [argument], spread: false };
}

function toCall(node: Concrete, from: Conversion): Expression {
  const { start, end } = node;
  let callee = toPart(node, from, 'function');
  const typeArguments = child(node, 'type_arguments');
  if (typeArguments) {
    callee = {
      kind: 'index',
      start,
      end: typeArguments.end,
      operand: callee,
      indices: toList(typeArguments, from),
    };
  }
  const list = child(node, 'arguments')?.children ?? [];
  const args = list.map((each) =>
    toExpression(each.type === 'variadic_argument' ? (each.children[0] ?? each) : each, from),
  );
  return {
    kind: 'call',
    start,
    end,
    callee,
    args,
    spread: list.at(-1)?.type === 'variadic_argument',
  };
}

function toElements(node: Concrete | undefined, from: Conversion): Element[] {
  return (node?.children ?? []).map((each) =>
    each.type === 'keyed_element'
      ? { key: toPart(each, from, 'key'), value: toPart(each, from, 'value') }
      : { key: undefined, value: toExpression(each, from) },
  );
}

function toMember(node: Concrete, from: Conversion): Field {
  const name = child(node, 'name');
  return name
    ? { name: toName(name, from), type: toFunctionType(node, from) }
    : { type: toExpression(node, from) };
}

/** The signature of any node that has `parameters` and perhaps a `result`. */
export function toFunctionType(node: Concrete, from: Conversion): FunctionType {
  const parameters = child(node, 'parameters');
  const result = child(node, 'result');
  const single = result && result.type !== 'parameter_list';
  return {
    kind: 'functionType',
    start: node.start,
    end: (result ?? parameters ?? node).end,
    parameters: toFields(parameters, from),
    results: single ? [{ type: toExpression(result, from) }] : toFields(result, from),
    variadic: parameters?.children.at(-1)?.type === 'variadic_parameter_declaration',
  };
}

/** One field for each name of a parameter list, a type parameter list or a struct. */
export function toFields(list: Concrete | undefined, from: Conversion): Field[] {
  const fields = (list?.children ?? []).flatMap((node): Field[] => {
    let type = toPart(node, from, 'type');
    if (node.children[0]?.type === '*') {
      type = { kind: 'unary', start: node.start, end: type.end, operator: '*', operand: type };
    }
    const written = toOptional(child(node, 'tag'), from);
    const tag = written?.kind === 'literal' ? written : undefined;
    const names = children(node, 'name');
    if (names.length === 0) return [{ name: undefined, type, tag }];
    return names.map((name) => ({ name: toName(name, from), type, tag }));
  });
  return list?.type === 'parameter_list' ? regrouped(fields) : fields;
}

/** The grammar may read the `a` of `(a, b int)` as a type. Go names all parameters or none. */
function regrouped(fields: Field[]): Field[] {
  let type: Expression | undefined;
  for (const field of fields.toReversed()) {
    if (field.name) {
      type = field.type;
    } else if (type && field.type.kind === 'name') {
      field.name = field.type;
      field.type = type;
    }
  }
  return fields;
}
