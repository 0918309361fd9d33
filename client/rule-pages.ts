// Makes the link on a finding open its rule's page as a preview, not as Markdown source.
import { commands, type Disposable, type ExtensionContext, Uri } from 'vscode';
import type { Middleware } from 'vscode-languageclient';

const EXPLAIN_RULE = 'slicelens.explainRule';

export function rulePagesOf({ extensionUri }: ExtensionContext): Uri {
  return Uri.joinPath(extensionUri, 'docs', 'rules');
}

/** Without a rule, the command opens the list of all. */
export function registerRulePages(context: ExtensionContext): Disposable {
  return commands.registerCommand(EXPLAIN_RULE, (rule: unknown) => {
    const name = typeof rule === 'string' && /^[a-z-]+$/.test(rule) ? rule : 'README';
    const page = Uri.joinPath(rulePagesOf(context), `${name}.md`);
    return commands.executeCommand('markdown.showPreviewToSide', page);
  });
}

export const linkToPreviews: Middleware['handleDiagnostics'] = (uri, diagnostics, next) => {
  for (const { code } of diagnostics) {
    if (typeof code !== 'object') continue;
    const query = JSON.stringify([code.value]);
    code.target = Uri.from({ scheme: 'command', path: EXPLAIN_RULE, query });
  }
  next(uri, diagnostics);
};
