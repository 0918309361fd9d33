// What the panel does in the text editors: marks places, goes to them and edits them.
import {
  type Disposable,
  OverviewRulerLane,
  Range,
  type TextEditorDecorationType,
  TextEditorRevealType,
  ThemeColor,
  Uri,
  ViewColumn,
  window,
  workspace,
  WorkspaceEdit,
} from 'vscode';
import type { Edit, Place } from '../../shared/views/diagram/model';

export class Marks implements Disposable {
  private readonly statement = window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new ThemeColor('editor.rangeHighlightBackground'),
    borderColor: new ThemeColor('focusBorder'),
    borderStyle: 'solid',
    borderWidth: '0 0 0 2px',
  });
  private readonly sharers = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor('editor.findMatchHighlightBackground'),
    outline: '1px solid',
    outlineColor: new ThemeColor('focusBorder'),
    overviewRulerColor: new ThemeColor('editorOverviewRuler.findMatchForeground'),
    overviewRulerLane: OverviewRulerLane.Center,
  });

  showStatement(place: Place | undefined): void {
    mark(this.statement, place ? [place] : []);
  }

  showSharers(places: readonly Place[]): void {
    mark(this.sharers, places);
  }

  dispose(): void {
    this.statement.dispose();
    this.sharers.dispose();
  }
}

function mark(type: TextEditorDecorationType, places: readonly Place[]): void {
  for (const editor of window.visibleTextEditors) {
    const file = editor.document.uri.toString();
    editor.setDecorations(type, places.filter((place) => place.file === file).map(rangeOf));
  }
}

/** Leaves the cursor and the focus where they are. */
export function scrollTo(place: Place): void {
  editorOf(place)?.revealRange(rangeOf(place), TextEditorRevealType.InCenterIfOutsideViewport);
}

/** Selects the place, in a column other than the panel's. */
export async function reveal(place: Place, panel: ViewColumn | undefined): Promise<void> {
  const other = window.visibleTextEditors.find(({ viewColumn }) => viewColumn !== panel);
  const viewColumn = (editorOf(place) ?? other)?.viewColumn ?? ViewColumn.Beside;
  const selection = rangeOf(place);
  await window.showTextDocument(Uri.parse(place.file), {
    viewColumn,
    selection,
    preserveFocus: true,
  });
}

export async function applyEdits(edits: readonly Edit[]): Promise<void> {
  const change = new WorkspaceEdit();
  for (const edit of edits) change.replace(Uri.parse(edit.file), rangeOf(edit), edit.text);
  if (!(await workspace.applyEdit(change))) throw new Error('the file cannot be edited');
}

function editorOf({ file }: Place) {
  return window.visibleTextEditors.find(({ document }) => document.uri.toString() === file);
}

function rangeOf({ start, end }: Place): Range {
  return new Range(start.line, start.character, end.line, end.character);
}
