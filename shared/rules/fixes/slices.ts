// The two usual cures: give a slice an array of its own, or take away its spare capacity.
import { type Site, visibleSite } from '../../simulator/memory/value';
import type { Code } from '../../simulator/watch/liveness';
import type { Expression, Node } from '../../syntax/ast';
import { core } from '../../types/relations';
import type { Edit } from '../rule';
import { isRepeatable } from '../shapes';
import { discarding, type Editor, editorAt, hasComment, replacing } from './editor';
import { bracketsOf, operandText, tightText } from './format';
import { usingSlices } from './imports';
import { hasBuiltins, typeText } from './names';

export function cloning(editor: Editor | undefined, node: Node | undefined): Edit[] | undefined {
  const type = editor && node && editor.info.meaningOf(node as Expression).type;
  if (!editor || !type || core(type).kind !== 'slice' || hasComment(editor, node)) return undefined;
  const slice = node as Expression;
  const imports = usingSlices(editor, node);
  const text = editor.file.textOf(slice);
  if (imports) return [...imports, replacing(editor, node, `slices.Clone(${text})`)];
  if (!hasBuiltins(editor, node, 'append', 'nil')) return undefined;
  const name = typeText(editor, node, type);
  const tight = tightText(editor, slice);
  // This form keeps nil and empty apart, as Clone does.
  if (slice.kind !== 'slicing' && isRepeatable(editor.info, slice))
    return [replacing(editor, node, `append(${operandText(editor, slice)}[:0:0], ${tight}...)`)];
  return name === undefined
    ? undefined
    : [replacing(editor, node, `append(${name}{}, ${tight}...)`)];
}

/** `s[a:b]` becomes `s[a:b:b]`. */
export function limiting(editor: Editor | undefined, node: Node | undefined): Edit[] | undefined {
  if (
    !editor ||
    node?.kind !== 'slicing' ||
    !node.high ||
    node.max ||
    !isRepeatable(editor.info, node.high) ||
    hasComment(editor, node)
  )
    return undefined;
  return [
    replacing(
      editor,
      { start: node.operand.end, end: node.end },
      bracketsOf(editor, node, [node.low, node.high, node.high]),
    ),
  ];
}

/** The append at `site` gets a base with no room after its len. */
export function clippingBase(body: Code, site: Site): Edit[] | undefined {
  const editor = editorAt(body, site);
  const { node } = visibleSite(site);
  const base = node.kind === 'call' ? node.args[0] : undefined;
  if (
    !editor ||
    !base ||
    core(editor.info.meaningOf(base).type).kind !== 'slice' ||
    hasComment(editor, base)
  )
    return undefined;
  const limited = limiting(editor, base);
  if (limited) return limited;
  const [imports, text] = [usingSlices(editor, node), editor.file.textOf(base)];
  if (imports) return [...imports, replacing(editor, base, `slices.Clip(${text})`)];
  if (!isRepeatable(editor.info, base) || !hasBuiltins(editor, node, 'len')) return undefined;
  return [replacing(editor, base, `${operandText(editor, base)}[:len(${text}):len(${text})]`)];
}

/** `make([]T, 0, n)` becomes `make([]T, n)`. */
export function givingLen(editor: Editor, made: Node | undefined): Edit[] | undefined {
  const [, len, cap] = made?.kind === 'call' ? made.args : [];
  return len && cap && discarding(editor, len, '')
    ? [replacing(editor, { start: len.start, end: cap.start }, '')]
    : undefined;
}
