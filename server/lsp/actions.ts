// Quick fixes, and "fix all".
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Connection,
} from 'vscode-languageserver';
import { automaticEdits } from '../../shared/rules/apply';
import type { Finding } from '../../shared/rules/rule';
import type { Traits } from './client-traits';
import type { Diagnostics } from './diagnostics';
import type { Session } from './session';
import { findingsOf } from './turns';

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.slicelens`;

export function provideActions(
  connection: Connection,
  session: Session,
  traits: Traits,
  diagnostics: Diagnostics,
): void {
  connection.onCodeAction(async (request, token) => {
    const { textDocument, context } = request;
    const version = session.versionOf(textDocument.uri);
    if (!diagnostics.isOn || !traits.actionLiterals) return [];
    const isAsked = (kind: string) =>
      context.only?.some((asked) => `${kind}.`.startsWith(`${asked}.`));
    const [wantsQuick, wantsAll] = [isAsked(CodeActionKind.QuickFix) ?? true, isAsked(FIX_ALL)];
    if (!wantsQuick && !wantsAll) return [];

    // Editors ask at every move of the cursor; only someone who waits should hurry the analysis.
    const urgency = context.only || context.diagnostics.length > 0 ? 'visible' : 'background';
    const findings = await findingsOf(session, textDocument.uri, { urgency, token });
    if (session.versionOf(textDocument.uri) !== version) return [];
    return [
      ...(wantsQuick ? findings.filter((each) => touches(each, request)).flatMap(quickFixes) : []),
      ...(wantsAll ? fixAll(findings) : []),
    ];
  });

  function quickFixes(finding: Finding): CodeAction[] {
    return finding.fixes.map(({ title, nature, edits }, at) => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnostics.diagnosticOf(finding)],
      isPreferred: traits.preferredActions ? at === 0 && nature !== 'guess' : undefined,
      edit: session.workspaceEditOf(edits),
    }));
  }

  // It can run on save, where a change to another file would come as a surprise.
  function fixAll(findings: readonly Finding[]): CodeAction[] {
    const edits = automaticEdits(
      findings.filter(({ file, fixes }) => fixes[0]?.edits.every((edit) => edit.file === file)),
    );
    if (edits.length === 0) return [];
    const title = 'Fix all SliceLens findings';
    return [{ title, kind: FIX_ALL, edit: session.workspaceEditOf(edits) }];
  }
}

/** By lines, so that the fix is on offer wherever the cursor is in the line. */
function touches({ file: { lines }, start, end }: Finding, { range }: CodeActionParams): boolean {
  return lines.lineOf(start) <= range.end.line + 1 && range.start.line + 1 <= lines.lineOf(end);
}
