// What a name can stand for, and the scopes that hold names.
import type { FunctionLiteral, Name } from '../syntax/ast';
import type { Constant } from './constant';
import type { GoFunction } from './function';
import type { Package } from './package';
import type { Type, TypeParameter } from './type';

export interface Variable {
  readonly kind: 'variable';
  readonly name: string;
  readonly type: () => Type;
  /** `loop`: of a range clause. `counter`: of a for clause. */
  role: 'global' | 'parameter' | 'receiver' | 'result' | 'local' | 'loop' | 'counter';
  readonly declaredAt: Name | undefined;
  /** Unique among the variables of one declared function and its literals. */
  readonly slot: number;
  /** The literal that declares it; undefined for the declared function itself. */
  readonly owner: FunctionLiteral | undefined;
  addressed: boolean;
  reassigned: boolean;
  captured: boolean;
  /** A function literal that captures it also assigns to it. */
  assignedInLiteral: boolean;
}

export interface NamedConstant {
  readonly kind: 'constant';
  readonly name: string;
  readonly resolve: () => { type: Type; constant: Constant | undefined };
}

export interface TypeName {
  readonly kind: 'typeName';
  readonly name: string;
  readonly packagePath: string;
  readonly packageName: string;
  readonly local: boolean;
  readonly typeParameters: () => readonly TypeParameter[];
  readonly type: () => Type;
  readonly method: (name: string) => GoFunction | undefined;
}

export interface PackageName {
  readonly kind: 'package';
  readonly name: string;
  readonly path: string;
  readonly load: () => Package | undefined;
}

export interface Builtin {
  readonly kind: 'builtin';
  readonly name: string;
}

export type Entity = Variable | NamedConstant | TypeName | PackageName | Builtin | GoFunction;

export interface Lookup {
  lookup(name: string): Entity | undefined;
}

/**
 * A chain with one link a declaration, so a scope kept for a statement never sees later names.
 * `block` tells which links were declared side by side.
 */
export class Scope implements Lookup {
  /** What lies outside the chain, and every name that any link on top of it has declared. */
  private readonly base: { readonly outside: Lookup; readonly names: Set<string> };

  constructor(
    readonly parent: Lookup,
    readonly block: object,
    readonly entity?: Entity,
  ) {
    this.base = parent instanceof Scope ? parent.base : { outside: parent, names: new Set() };
    if (entity) this.base.names.add(entity.name);
  }

  lookup(name: string): Entity | undefined {
    return this.find(name) ?? this.base.outside.lookup(name);
  }

  lookupInBlock(name: string): Entity | undefined {
    return this.find(name, this.block);
  }

  private find(name: string, within?: object): Entity | undefined {
    if (!this.base.names.has(name)) return undefined;
    if (this.entity?.name === name) return this.entity;
    for (let scope = this.parent; scope instanceof Scope; scope = scope.parent) {
      if (within && scope.block !== within) break;
      if (scope.entity?.name === name) return scope.entity;
    }
    return undefined;
  }

  with(entity: Entity): Scope {
    return entity.name === '_' ? this : new Scope(this, this.block, entity);
  }

  nested(): Scope {
    return new Scope(this, {});
  }

  /** The local variables that can be named here, or the `latest` of them, the earliest first. */
  variables(latest = Infinity): Variable[] {
    const seen = new Set<string>();
    const visible: Variable[] = [];
    for (const { entity } of this.links()) {
      if (!entity || seen.has(entity.name)) continue;
      seen.add(entity.name);
      if (entity.kind === 'variable' && visible.push(entity) >= latest) break;
    }
    return visible.reverse();
  }

  private *links(): Generator<Scope> {
    yield this;
    for (let scope = this.parent; scope instanceof Scope; scope = scope.parent) yield scope;
  }
}

export function isExported(name: string): boolean {
  const first = name.charAt(0);
  // Compiling the pattern takes longer than checking a small file.
  return first < '\x80' ? first >= 'A' && first <= 'Z' : /^\p{Lu}/u.test(name);
}
