// Opens a stop of the tour as an untitled copy, which the reader may change at will.
import {
  commands,
  type Disposable,
  type ExtensionContext,
  Uri,
  ViewColumn,
  window,
  workspace,
} from 'vscode';

/** A row of the table in the tour's README: the stop, its topic, and what it shows. */
const STOP = /^\| \[([\w-]+)\]\S+ +\| (.+?) +\| (.+?) +\|$/gm;

export function registerTour({ extensionUri }: ExtensionContext): Disposable {
  const read = async (...names: string[]) =>
    new TextDecoder().decode(
      await workspace.fs.readFile(Uri.joinPath(extensionUri, 'examples', ...names)),
    );

  return commands.registerCommand('slicelens.openTour', async (wanted: unknown) => {
    const stops = [...(await read('README.md')).matchAll(STOP)].map(
      ([, folder = '', topic, summary = '']) => ({
        folder,
        label: summary.replaceAll('`', ''),
        description: topic,
      }),
    );
    const stop =
      stops.find(({ folder }) => folder === wanted) ??
      (await window.showQuickPick(stops, { placeHolder: 'Choose a stop of the tour' }));
    if (!stop) return;

    // A copy has no go.mod, so a stop that needs an older language says so in a constraint.
    const goMod = await read(stop.folder, 'go.mod').catch(() => '');
    const version = /^go (1\.\d+)/m.exec(goMod)?.[1];
    const content =
      (version ? `//go:build go${version}\n\n` : '') + (await read(stop.folder, 'main.go'));
    const document = await workspace.openTextDocument({ language: 'go', content });
    await window.showTextDocument(document, ViewColumn.One);
  });
}
