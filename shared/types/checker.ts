// What checking a function records about it, and the context that the checking passes share.
import type { Block, Clause, Expression, FunctionLiteral, Name, Statement } from '../syntax/ast';
import type { Constant } from './constant';
import type { Entity, Scope, Variable } from './entity';
import type { Bindings } from './generics';
import type { Member } from './members';
import type { FileScope } from './package';
import { type Signature, type Type, unknownType } from './type';

/** What an expression is. */
export interface Meaning {
  mode: 'value' | 'type' | 'builtin' | 'package';
  /** Final: an untyped constant has the type that its context gave it. */
  type: Type;
  constant?: Constant;
  entity?: Entity;
  member?: Member;
  /** The type arguments of a generic function, on its name or its instantiation. */
  bindings?: Bindings;
  /** The interface type that the value is implicitly converted to. */
  boxedAs?: Type;
  /** It is the function of a call that is neither deferred nor a `go` statement. */
  calledAtOnce?: boolean;
}

/** A declared function's body, or a function literal's. */
export interface Routine {
  readonly literal: FunctionLiteral | undefined;
  readonly body: Block;
  readonly signature: Signature;
  /** The receiver, if any, comes first. */
  readonly parameters: Variable[];
  readonly results: Variable[];
  readonly captures: Set<Variable>;
  defers: boolean;
  recovers: boolean;
}

export interface StatementScopes {
  before: Scope;
  after: Scope;
}

/** With every field present, all meanings have one layout, which keeps reading them fast. */
export function newMeaning(
  mode: Meaning['mode'],
  type: Type,
  entity?: Entity,
  constant?: Constant,
): Meaning {
  return {
    mode,
    type,
    constant,
    entity,
    member: undefined,
    bindings: undefined,
    boxedAs: undefined,
    calledAtOnce: undefined,
  };
}

export function copyOfMeaning(meaning: Meaning): Meaning {
  return Object.assign(newMeaning(meaning.mode, meaning.type), meaning);
}

const unknownMeaning = Object.freeze(newMeaning('value', unknownType));

export class Checker {
  readonly meanings = new Map<Expression, Meaning>();
  readonly scopes = new Map<Statement, StatementScopes>();
  /** The names that declare a variable; all others refer to one. */
  readonly declared = new Map<Name, Variable>();
  readonly clauseVariables = new Map<Clause, Variable>();
  readonly routines = new Map<Block, Routine>();
  readonly variables: Variable[] = [];
  /** The routines around the code being checked, innermost last. */
  readonly enclosing: Routine[] = [];

  constructor(
    readonly home: FileScope,
    readonly iota?: number,
  ) {}

  meaningOf(expression: Expression): Meaning {
    return this.meanings.get(expression) ?? unknownMeaning;
  }

  variableOf(expression: Expression): Variable | undefined {
    const { entity } = this.meaningOf(expression);
    return entity?.kind === 'variable' ? entity : undefined;
  }

  declare(name: Name | undefined, type: Type, role: Variable['role']): Variable {
    const variable: Variable = {
      kind: 'variable',
      name: name?.name ?? '_',
      type: () => type,
      role,
      declaredAt: name,
      slot: this.variables.length,
      owner: this.enclosing.at(-1)?.literal,
      addressed: false,
      reassigned: false,
      captured: false,
      assignedInLiteral: false,
    };
    this.variables.push(variable);
    if (name) {
      this.declared.set(name, variable);
      this.meanings.set(name, newMeaning('value', type, variable));
    }
    return variable;
  }

  /** Notes a use of `variable`, which every literal between here and its owner captures. */
  use(variable: Variable): void {
    if (variable.role === 'global') return;
    for (let depth = this.enclosing.length - 1; depth >= 0; depth--) {
      const routine = this.enclosing[depth];
      if (!routine?.literal || routine.literal === variable.owner) break;
      routine.captures.add(variable);
      variable.captured = true;
    }
  }
}
