// Tells an append that is there to encode into bytes from one that overwrites them by mistake.
import type { AppendEvent } from '../simulator/events';
import type { Code } from '../simulator/watch/liveness';
import { encloses } from '../syntax/walk';
import { core } from '../types/relations';
import { editorAt } from './fixes/editor';
import { holdsBytes, parentOf } from './shapes';

/** As in `key.AppendTo(packet[:4])`: bytes are cut for a callee to append to, and its result is dropped. */
export function writesInto(code: Code, { base, site }: AppendEvent): boolean {
  const cut = base.cut?.site;
  if (!cut || !holdsBytes(code, base)) return false;
  let call = site.caller;
  while (call && !(call.file === cut.file && encloses(call.node, cut.node))) call = call.caller;
  const editor = editorAt(code, call);
  if (!call || !editor || call.node.kind !== 'call') return false;
  return (
    parentOf(editor, call.node)?.kind === 'expression' &&
    core(editor.info.meaningOf(call.node).type).kind === 'slice'
  );
}
