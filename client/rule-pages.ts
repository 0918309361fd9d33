// The pages of the rules, which ship with the extension. The manifest has them open as previews.
import { commands, type Disposable, type ExtensionContext, Uri } from 'vscode';

export function rulePagesOf({ extensionUri }: ExtensionContext): Uri {
  return Uri.joinPath(extensionUri, 'docs', 'rules');
}

export function registerRulePages(context: ExtensionContext): Disposable {
  const index = Uri.joinPath(rulePagesOf(context), 'README.md');
  return commands.registerCommand('slicelens.showRules', () =>
    commands.executeCommand('markdown.showPreviewToSide', index),
  );
}
