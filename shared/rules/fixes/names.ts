// What names mean where a fix is to write them.
import { ancestorsOf } from '../../simulator/watch/liveness';
import type { Node, Statement } from '../../syntax/ast';
import { some } from '../../syntax/walk';
import type { Lookup } from '../../types/entity';
import { printType } from '../../types/print';
import type { Type } from '../../types/type';
import { universe } from '../../types/universe';
import { isExported } from '../conventions';
import type { Editor } from './editor';

export function scopeAt(editor: Editor, node: Node): Lookup {
  const statement = [...ancestorsOf(editor, node), node].findLast((each) =>
    editor.info.scopes.has(each as Statement),
  );
  return editor.info.scopes.get(statement as Statement)?.before ?? editor.info.home;
}

/** None of these predeclared names is shadowed at `node`. */
export function hasBuiltins(editor: Editor, node: Node, ...names: string[]): boolean {
  return names.every((name) => scopeAt(editor, node).lookup(name) === universe.get(name));
}

/** One of `wanted` that means nothing at `node` and is not used inside it. */
export function freeName(editor: Editor, node: Node, ...wanted: string[]): string | undefined {
  return wanted.find(
    (name) =>
      !scopeAt(editor, node).lookup(name) &&
      !some(node, (each) => each.kind === 'name' && each.name === name),
  );
}

/** A type as this file can write it at `node`. */
export function typeText(editor: Editor, node: Node, type: Type): string | undefined {
  const isNameable = (each: Type): boolean => {
    if (each.kind === 'map' && !isNameable(each.key)) return false;
    if ('element' in each) return each.kind !== 'channel' && isNameable(each.element);
    if (each.kind !== 'named') return true;
    const { name, packagePath, packageName } = each.declaration;
    const foreign = packageName !== '' && packagePath !== editor.info.home.owner.path;
    const found = scopeAt(editor, node).lookup(foreign ? packageName : name);
    const visible = foreign
      ? found?.kind === 'package' && found.path === packagePath && isExported(name)
      : found === each.declaration;
    return visible && each.typeArguments.every(isNameable);
  };
  const text = printType(type, editor.info.home.owner.path);
  const printable =
    !/[?…]/.test(text) && (editor.info.home.languageVersion >= 18 || !/\bany\b/.test(text));
  return printable && isNameable(type) ? text : undefined;
}
