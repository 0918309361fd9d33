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

/** A search passes this many links at once, so that a long function is not quadratic. */
const STRIDE = 128;

/**
 * A chain with one link a declaration, so a scope kept for a statement never sees later names.
 * `block` tells which links were declared side by side.
 */
export class Scope implements Lookup {
  /** What lies outside the chain, and every name that any link on top of it has declared. */
  private readonly base: { readonly outside: Lookup; readonly names: Set<string> };

  private readonly depth: number;
  /** On every `STRIDE`th link, once a search has come by: the names of that many, and the link before them. */
  private stride: { names: Map<string, Entity>; before: Lookup } | undefined;

  constructor(
    readonly parent: Lookup,
    readonly block: object,
    readonly entity?: Entity,
  ) {
    this.base = parent instanceof Scope ? parent.base : { outside: parent, names: new Set() };
    this.depth = parent instanceof Scope ? parent.depth + 1 : 1;
    if (entity) this.base.names.add(entity.name);
  }

  lookup(name: string): Entity | undefined {
    return (
      (this.base.names.has(name) ? Scope.find(this, name) : undefined) ??
      this.base.outside.lookup(name)
    );
  }

  lookupInBlock(name: string): Entity | undefined {
    if (!this.base.names.has(name)) return undefined;
    for (const { block, entity } of this.links()) {
      if (block !== this.block) break;
      if (entity?.name === name) return entity;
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

  private static find(from: Lookup, name: string): Entity | undefined {
    for (let scope = from; scope instanceof Scope;) {
      const stride = scope.depth % STRIDE === 0 ? (scope.stride ??= scope.gather()) : undefined;
      const found = stride ? stride.names.get(name) : scope.entity;
      if (found?.name === name) return found;
      scope = stride?.before ?? scope.parent;
    }
    return undefined;
  }

  private gather(): NonNullable<Scope['stride']> {
    const stride = { names: new Map<string, Entity>(), before: this.parent };
    for (const { entity, parent, depth } of this.links()) {
      if (depth <= this.depth - STRIDE) break;
      if (entity && !stride.names.has(entity.name)) stride.names.set(entity.name, entity);
      stride.before = parent;
    }
    return stride;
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
