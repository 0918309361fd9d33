// Generic traversal of the syntax tree.
import type { Expression, Field, Node, Span } from './ast';

/** Visits `node` and its descendants in source order. Returning false skips a node's children. */
export function walk(node: Node, visit: (node: Node) => boolean | undefined | void): void {
  if (visit(node) === false) return;
  for (const child of childrenOf(node)) if (child) walk(child, visit);
}

export function some(node: Node, test: (node: Node) => boolean): boolean {
  if (test(node)) return true;
  for (const child of childrenOf(node)) if (child && some(child, test)) return true;
  return false;
}

/** The nodes that enclose `offset`, outermost first. */
export function pathTo(root: Node, offset: number): Node[] {
  const path: Node[] = [];
  for (let node: Node | undefined = root; node;) {
    path.push(node);
    node = childrenOf(node).find((child) => child && child.start <= offset && offset < child.end);
  }
  return path;
}

export function unparen(expression: Expression): Expression {
  return expression.kind === 'paren' ? unparen(expression.operand) : expression;
}

export function encloses(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** What an assignment, or an update such as `x++`, writes to. */
export function assignedBy(node: Node | undefined): readonly Expression[] {
  return node?.kind === 'assignment' ? node.targets : node?.kind === 'update' ? [node.target] : [];
}

export function isBlank(expression: Expression): boolean {
  return expression.kind === 'name' && expression.name === '_';
}

const none: readonly Node[] = [];

type Children = readonly (Node | undefined)[];

export function childrenOf(node: Node): Children {
  switch (node.kind) {
    case 'name':
    case 'literal':
    case 'badExpression':
    case 'jump':
      return none;
    case 'paren':
    case 'unary':
    case 'selector':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'index':
      return joined([node.operand], node.indices);
    case 'slicing':
      return [node.operand, node.low, node.high, node.max];
    case 'call':
      return joined([node.callee], node.args);
    case 'assertion':
      return [node.operand, node.type];
    case 'composite': {
      const parts = [node.type];
      for (const { key, value } of node.elements) parts.push(key, value);
      return parts;
    }
    case 'function':
      return [node.type, node.body];
    case 'sliceType':
    case 'channelType':
      return [node.element];
    case 'arrayType':
      return [node.length, node.element];
    case 'mapType':
      return [node.key, node.element];
    case 'structType':
      return partsOf(node.fields);
    case 'interfaceType':
      return partsOf(node.members);
    case 'functionType':
      return joined(partsOf(node.parameters), partsOf(node.results));
    case 'block':
      return node.statements;
    case 'expression':
      return [node.expression];
    case 'send':
      return [node.channel, node.value];
    case 'assignment':
      return joined(node.targets, node.values);
    case 'update':
      return [node.target, node.value];
    case 'declaration':
      return node.specs;
    case 'return':
      return node.values;
    case 'postponed':
      return [node.call];
    case 'if':
      return [node.init, node.condition, node.then, node.otherwise];
    case 'for':
      return [node.init, node.condition, node.post, node.body];
    case 'range':
      return [node.key, node.value, node.subject, node.body];
    case 'switch':
      return joined([node.init, node.tag], node.clauses);
    case 'typeSwitch':
      return joined([node.init, node.binding, node.subject], node.clauses);
    case 'select':
      return node.clauses;
    case 'clause':
      return joined(node.communication ? [node.communication] : node.tests, node.statements);
    case 'labeled':
      return [node.statement];
    case 'badStatement':
      return joined(node.targets, node.mentions);
    case 'var':
    case 'const':
      return joined(joined(node.names, [node.type]), node.values);
    case 'type':
      return [node.name, node.type];
  }
}

/** Apart from `childrenOf`, whose many spreads would take long to compile. */
function joined(first: Children, second: Children): Children {
  return second.length === 0 ? first : [...first, ...second];
}

function partsOf(fields: Field[]): (Node | undefined)[] {
  const parts: (Node | undefined)[] = [];
  for (const { name, type } of fields) parts.push(name, type);
  return parts;
}
