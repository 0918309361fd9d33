// Finds the field or method that `x.name` selects, through embedded fields.
import { isExported, type TypeName } from './entity';
import type { GoFunction } from './function';
import { bind, type Bindings, noBindings, substitute } from './generics';
import { interfaceMethod, underlying } from './relations';
import type { StructField, Type } from './type';

/** `path` holds field indices; pointers along it are followed. */
export type Member =
  | { kind: 'field'; path: number[]; type: Type }
  | { kind: 'method'; path: number[]; type: Type; method: GoFunction; bindings: Bindings }
  | { kind: 'abstractMethod'; path: number[]; type: Type; name: string };

/** A member that is embedded deeper than this is unknown. */
const DEEPEST_EMBEDDING = 32;

/**
 * Undefined also when an unresolved embedded type might hold a shallower member of that name.
 * `from` is the package that asks: it cannot see other packages' unexported names.
 */
export function findMember(root: Type, name: string, from: string): Member | undefined {
  let level: Holder[] = [{ type: root, path: [] }];
  const seen: TypeName[] = [];
  for (let depth = 0; level.length > 0 && depth < DEEPEST_EMBEDDING; depth++) {
    const deeper: { field: StructField; path: number[] }[] = [];
    let unresolved = false;
    for (const { type: written, path } of level) {
      const pointer = underlying(written);
      const type = pointer.kind === 'pointer' ? pointer.element : written;
      if (type.kind === 'named' && seen.includes(type.declaration)) continue;
      if (type.kind === 'named') seen.push(type.declaration);
      const method = methodOf({ type, path }, name, from);
      if (method) return method;
      const shape = underlying(type);
      unresolved ||= shape.kind === 'unknown';
      for (let at = 0; shape.kind === 'struct' && at < shape.fields.length; at++) {
        const field = shape.fields[at] as StructField;
        if (field.name === name && (field.packagePath === from || isExported(name)))
          return { kind: 'field', path: [...path, at], type: field.type };
        if (field.embedded) deeper.push({ field, path: [...path, at] });
      }
    }
    level = unresolved ? [] : deeper.map(({ field, path }) => ({ type: field.type, path }));
  }
  return undefined;
}

interface Holder {
  type: Type;
  path: number[];
}

function methodOf({ type, path }: Holder, name: string, from: string): Member | undefined {
  const isVisible =
    type.kind === 'named' && (type.declaration.packagePath === from || isExported(name));
  const method = isVisible ? type.declaration.method(name) : undefined;
  if (isVisible && method) {
    const { receiverTypeParameters: parameters } = method;
    const bindings = parameters.length === 0 ? noBindings : bind(parameters, type.typeArguments);
    return { kind: 'method', path, method, bindings, type: substitute(method.signature, bindings) };
  }
  const abstract = interfaceMethod(type, name);
  return abstract && { kind: 'abstractMethod', path, type: abstract, name };
}
