// Takes a diagram out of the panel: as text on the clipboard, or as an SVG file.
import { ColorThemeKind, env, Uri, window, workspace } from 'vscode';
import { diagramToSvg } from '../../shared/views/diagram/draw/svg';
import { diagramToText } from '../../shared/views/diagram/draw/text';
import type { Diagram } from '../../shared/views/diagram/model';

const NOTICE_MILLISECONDS = 4000;

export async function copyAsText(diagram: Diagram): Promise<void> {
  await env.clipboard.writeText(diagramToText(diagram));
  window.setStatusBarMessage('Copied the diagram as text', NOTICE_MILLISECONDS);
}

export async function saveAsSvg(diagram: Diagram): Promise<void> {
  const source = Uri.parse(diagram.place.file);
  const name = `${diagram.function.replace(/[^\p{L}\p{N}_]+/gu, '-')}-${diagram.place.start.line + 1}.svg`;
  const folder = workspace.getWorkspaceFolder(source)
    ? Uri.joinPath(source, '..')
    : workspace.workspaceFolders?.[0]?.uri;
  const target = await window.showSaveDialog({
    title: 'Save Diagram as SVG',
    defaultUri: folder && Uri.joinPath(folder, name),
    filters: { SVG: ['svg'] },
  });
  if (!target) return;
  const { kind } = window.activeColorTheme;
  const dark = kind === ColorThemeKind.Dark || kind === ColorThemeKind.HighContrast;
  await workspace.fs.writeFile(
    target,
    new TextEncoder().encode(diagramToSvg(diagram, dark ? 'dark' : 'light')),
  );
  window.setStatusBarMessage('Saved the diagram', NOTICE_MILLISECONDS);
}
