// The Go syntax tree. Types are expressions, as in go/ast, because only name resolution can tell
// `a[i](x)` from `f[int](x)`. Offsets are UTF-16 units from the start of the file.

export interface Span {
  readonly start: number;
  readonly end: number;
}

type Shape<Kind extends string, Fields = unknown> = Span & { readonly kind: Kind } & Fields;

export type Name = Shape<'name', { name: string }>;
export type Literal = Shape<
  'literal',
  { form: 'int' | 'float' | 'imaginary' | 'rune' | 'string'; text: string }
>;
export type Paren = Shape<'paren', { operand: Expression }>;
/** Includes `*x`, which is also a pointer type, and `~T`. */
export type Unary = Shape<'unary', { operator: string; operand: Expression }>;
/** Includes the type union `A | B`. */
export type Binary = Shape<'binary', { operator: string; left: Expression; right: Expression }>;
export type Selector = Shape<'selector', { operand: Expression; member: Name }>;
export type Index = Shape<'index', { operand: Expression; indices: Expression[] }>;
export type Slicing = Shape<
  'slicing',
  { operand: Expression; low?: Expression; high?: Expression; max?: Expression }
>;
export type Call = Shape<'call', { callee: Expression; args: Expression[]; spread: boolean }>;
export type Assertion = Shape<'assertion', { operand: Expression; type: Expression }>;
export type Composite = Shape<'composite', { type?: Expression; elements: Element[] }>;
export type FunctionLiteral = Shape<'function', { type: FunctionType; body: Block }>;
export type SliceType = Shape<'sliceType', { element: Expression }>;
/** `[...]T` has no length. */
export type ArrayType = Shape<'arrayType', { length?: Expression; element: Expression }>;
export type MapType = Shape<'mapType', { key: Expression; element: Expression }>;
export type ChannelType = Shape<'channelType', { element: Expression }>;
export type StructType = Shape<'structType', { fields: Field[] }>;
/** A member without a name is an embedded type or a union. */
export type InterfaceType = Shape<'interfaceType', { members: Field[] }>;
export type FunctionType = Shape<
  'functionType',
  { parameters: Field[]; results: Field[]; variadic: boolean }
>;
export type BadExpression = Shape<'badExpression'>;

export interface Element {
  key?: Expression;
  value: Expression;
}

/** One parameter, result, type parameter, struct field or interface member. */
export interface Field {
  name?: Name;
  type: Expression;
  tag?: Literal;
}

export type Expression =
  | Name
  | Literal
  | Paren
  | Unary
  | Binary
  | Selector
  | Index
  | Slicing
  | Call
  | Assertion
  | Composite
  | FunctionLiteral
  | SliceType
  | ArrayType
  | MapType
  | ChannelType
  | StructType
  | InterfaceType
  | FunctionType
  | BadExpression;

export type Block = Shape<'block', { statements: Statement[] }>;
export type ExpressionStatement = Shape<'expression', { expression: Expression }>;
export type Send = Shape<'send', { channel: Expression; value: Expression }>;
export type Assignment = Shape<
  'assignment',
  { declares: boolean; targets: Expression[]; values: Expression[] }
>;
/** `x += y` has the operator `+`; `x++` has no value. */
export type Update = Shape<'update', { target: Expression; operator: string; value?: Expression }>;
export type Declaration = Shape<'declaration', { specs: Spec[] }>;
export type Return = Shape<'return', { values: Expression[] }>;
export type Postponed = Shape<'postponed', { keyword: 'go' | 'defer'; call: Call }>;
export type If = Shape<
  'if',
  { init?: Statement; condition: Expression; then: Block; otherwise?: Statement }
>;
export type For = Shape<
  'for',
  { init?: Statement; condition?: Expression; post?: Statement; body: Block }
>;
export type Range = Shape<
  'range',
  { key?: Expression; value?: Expression; declares: boolean; subject: Expression; body: Block }
>;
export type Switch = Shape<'switch', { init?: Statement; tag?: Expression; clauses: Clause[] }>;
export type TypeSwitch = Shape<
  'typeSwitch',
  { init?: Statement; binding?: Name; subject: Expression; clauses: Clause[] }
>;
export type Select = Shape<'select', { clauses: Clause[] }>;
/** A `case`; with neither tests nor a communication, `default`. */
export type Clause = Shape<
  'clause',
  { tests: Expression[]; communication?: Statement; statements: Statement[] }
>;
export type Labeled = Shape<'labeled', { label: string; statement?: Statement }>;
export type Jump = Shape<
  'jump',
  { keyword: 'break' | 'continue' | 'goto' | 'fallthrough'; label?: string }
>;
/** A line that does not parse, with the names that it seems to set and to mention. */
export type BadStatement = Shape<
  'badStatement',
  {
    declares: boolean;
    /** It returns or panics. */
    leaves: boolean;
    targets: Name[];
    mentions: Name[];
    /** Those that it may change through `&` or a method, or test or change in a block that it opens. */
    doubted: Name[];
  }
>;

export type Statement =
  | Block
  | ExpressionStatement
  | Send
  | Assignment
  | Update
  | Declaration
  | Return
  | Postponed
  | If
  | For
  | Range
  | Switch
  | TypeSwitch
  | Select
  | Labeled
  | Jump
  | BadStatement;

export type VariableSpec = Shape<'var', { names: Name[]; type?: Expression; values: Expression[] }>;
/** A spec that repeats the one before it holds that one's type and values. */
export type ConstantSpec = Shape<
  'const',
  { names: Name[]; type?: Expression; values: Expression[]; iota: number }
>;
export type TypeSpec = Shape<
  'type',
  { name: Name; typeParameters: Field[]; alias: boolean; type: Expression }
>;
export type Spec = VariableSpec | ConstantSpec | TypeSpec;

export type ImportSpec = Span & { name?: string; path: string };

export interface FunctionHeader {
  name: Name;
  receiver?: Field;
  typeParameters: Field[];
  type: FunctionType;
}

export type Node = Expression | Statement | Clause | Spec;
