// What the client declared that it can do. Features send nothing beyond it.
import { type InitializeParams, MarkupKind } from 'vscode-languageserver';
import type { InitializationOptions } from '../../shared/protocol/messages';
import type { Host } from './host';

export type Traits = ReturnType<typeof traitsOf>;

export function traitsOf({ capabilities, initializationOptions }: InitializeParams, host: Host) {
  const { textDocument, workspace } = capabilities;
  const options: InitializationOptions = initializationOptions ?? {};
  const diagnostics = textDocument?.publishDiagnostics;
  return {
    markdown: textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) ?? false,
    relatedInformation: diagnostics?.relatedInformation ?? false,
    diagnosticVersions: diagnostics?.versionSupport ?? false,
    rulePages: diagnostics?.codeDescriptionSupport
      ? (options.rulePages ?? host.rulePages)
      : undefined,
    actionLiterals: textDocument?.codeAction?.codeActionLiteralSupport !== undefined,
    preferredActions: textDocument?.codeAction?.isPreferredSupport ?? false,
    refreshesHints: workspace?.inlayHint?.refreshSupport ?? false,
    refreshesLenses: workspace?.codeLens?.refreshSupport ?? false,
    /** The commands of the VS Code extension. */
    commands: options.commands ?? false,
  };
}
