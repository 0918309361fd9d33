// Finds the field or method that `x.name` selects, through embedded fields.
import { isExported } from './entity';
import type { GoFunction } from './function';
import { bind, type Bindings, substitute } from './generics';
import { interfaceMethod, underlying } from './relations';
import type { Type } from './type';

/** `path` holds field indices; pointers along it are followed. */
export type Member =
  | { kind: 'field'; path: number[]; type: Type }
  | { kind: 'method'; path: number[]; type: Type; method: GoFunction; bindings: Bindings }
  | { kind: 'abstractMethod'; path: number[]; type: Type; name: string };

/**
 * Undefined also when an unresolved embedded type might hold a shallower member of that name.
 * `from` is the package that asks: it cannot see other packages' unexported names.
 */
export function findMember(root: Type, name: string, from: string): Member | undefined {
  const exported = isExported(name);
  const seen = new Set<unknown>();
  for (let level = [{ type: root, path: [] as number[] }]; level.length > 0;) {
    const embedded: (() => { type: Type; path: number[] })[] = [];
    let unresolved = false;
    for (const { type: written, path } of level) {
      const pointer = underlying(written);
      const type = pointer.kind === 'pointer' ? pointer.element : written;
      if (type.kind === 'named') {
        if (seen.has(type.declaration)) continue;
        seen.add(type.declaration);
        const method =
          exported || type.declaration.packagePath === from
            ? type.declaration.method(name)
            : undefined;
        if (method) {
          const bindings = bind(method.receiverTypeParameters, type.typeArguments);
          return {
            kind: 'method',
            path,
            method,
            bindings,
            type: substitute(method.signature, bindings),
          };
        }
      }
      const abstract = interfaceMethod(type, name);
      if (abstract) return { kind: 'abstractMethod', path, type: abstract, name };
      const shape = underlying(type);
      unresolved ||= shape.kind === 'unknown';
      for (const [index, field] of (shape.kind === 'struct' ? shape.fields : []).entries()) {
        if (field.name === name && (exported || field.packagePath === from)) {
          return { kind: 'field', path: [...path, index], type: field.type };
        }
        if (field.embedded) embedded.push(() => ({ type: field.type, path: [...path, index] }));
      }
    }
    level = unresolved ? [] : embedded.map((resolve) => resolve());
  }
  return undefined;
}
