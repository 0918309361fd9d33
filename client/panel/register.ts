// The commands of the memory diagram. There is at most one panel.
import { commands, type ExtensionContext, ViewColumn, type WebviewPanel, window } from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { PageState, PanelAction } from '../../shared/protocol/diagram';
import { SHOW_DIAGRAM } from '../../shared/protocol/messages';
import type { Position } from '../../shared/views/diagram/model';
import { DiagramPanel } from './panel';

const VIEW_TYPE = 'slicelens.diagram';

const ACTIONS: Record<string, PanelAction> = {
  'slicelens.stepBack': { kind: 'move', to: 'previous' },
  'slicelens.stepForward': { kind: 'move', to: 'next' },
  'slicelens.togglePin': { kind: 'pin' },
  'slicelens.copyDiagram': { kind: 'copy' },
  'slicelens.saveDiagram': { kind: 'export' },
};

/** It also runs in the web extension host, and is called before the client has started. */
export function registerPanel(context: ExtensionContext, client: BaseLanguageClient): void {
  let current: DiagramPanel | undefined;
  const adopt = (host: WebviewPanel, state?: PageState) => {
    const panel = new DiagramPanel(host, client, context.extensionUri, state?.anchor);
    host.onDidDispose(() => (current = undefined));
    return (current = panel);
  };
  const open = () =>
    current ??
    adopt(
      window.createWebviewPanel(VIEW_TYPE, 'Memory', {
        viewColumn: ViewColumn.Beside,
        preserveFocus: true,
      }),
    );
  context.subscriptions.push(
    // A menu passes a URI and something other than a position.
    commands.registerCommand(SHOW_DIAGRAM, (uri?: unknown, position?: Partial<Position>) => {
      const { line, character = 0 } = position ?? {};
      open().show(
        uri && line !== undefined
          ? { file: String(uri), position: { line, character } }
          : undefined,
      );
    }),
    ...Object.entries(ACTIONS).map(([command, action]) =>
      commands.registerCommand(command, () => open().act(action)),
    ),
    window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel: async (host, state: PageState | undefined) =>
        void (current ? host.dispose() : adopt(host, state)),
    }),
  );
}
