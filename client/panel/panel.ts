// The open panel: follows the cursor, asks the server, and does what its page asks for.
import {
  Disposable,
  languages,
  type TextDocumentChangeEvent,
  type TextEditor,
  TextEditorSelectionChangeKind,
  type Uri,
  type WebviewPanel,
  window,
  workspace,
} from 'vscode';
import { type BaseLanguageClient } from 'vscode-languageclient';
import {
  DIAGRAM_REQUEST,
  type DiagramAnswer,
  type PanelAction,
  type PanelView,
  type Spot,
} from '../../shared/protocol/diagram';
import type { Place } from '../../shared/views/diagram/model';
import { applyEdits, Marks, reveal, scrollTo } from './editors';
import { copyAsText, saveAsSvg } from './export';
import { Inquiry } from './inquiry';
import { loadPage } from './page';

/** While someone types, the picture waits for a pause this long. */
const TYPING_MILLISECONDS = 120;
const NO_FILE: DiagramAnswer = { kind: 'empty', message: 'No Go file is open.' };

export class DiagramPanel {
  private readonly inquiry = new Inquiry();
  private readonly marks = new Marks();
  private answer = NO_FILE;
  private pinned = false;
  /** Something has changed since the question that `answer` answers. */
  private outdated = true;
  private asking: Promise<void> | undefined;
  private typing: ReturnType<typeof setTimeout> | undefined;
  /** What the panel itself has selected in an editor, which it does not follow. */
  private revealed: Place | undefined;
  private closed = false;

  constructor(
    private readonly host: WebviewPanel,
    private readonly client: BaseLanguageClient,
    extension: Uri,
    anchor?: Spot,
  ) {
    if (anchor) this.inquiry.moveTo(anchor);
    this.pinned = anchor !== undefined;
    const listeners = Disposable.from(
      this.marks,
      host.webview.onDidReceiveMessage((action: PanelAction) => this.act(action)),
      host.onDidChangeViewState(() =>
        host.visible ? this.update() : this.marks.showStatement(undefined),
      ),
      window.onDidChangeActiveTextEditor((editor) => {
        if (editor?.document.uri.toString() !== this.inquiry.query?.file) this.follow(editor);
      }),
      window.onDidChangeTextEditorSelection(({ textEditor, kind }) => {
        if (
          kind === TextEditorSelectionChangeKind.Mouse ||
          kind === TextEditorSelectionChangeKind.Keyboard
        )
          this.revealed = undefined;
        this.follow(textEditor);
      }),
      workspace.onDidChangeTextDocument((event) => this.edited(event)),
      // New findings tell of a change that the server has seen: a setting, or a file on disk.
      languages.onDidChangeDiagnostics(({ uris }) => {
        const concerned = uris.some((uri) => uri.toString() === this.inquiry.query?.file);
        if (concerned && this.typing === undefined) this.refresh();
      }),
      workspace.onDidChangeConfiguration((event) => {
        if (!event.affectsConfiguration('slicelens') && !event.affectsConfiguration('go')) return;
        this.inquiry.restart();
        this.refreshSoon();
      }),
    );
    host.onDidDispose(() => {
      this.closed = true;
      clearTimeout(this.typing);
      listeners.dispose();
    });
    loadPage(host.webview, extension);
    this.follow(window.activeTextEditor ?? window.visibleTextEditors.find(isGo));
  }

  /** Without a spot, at the cursor. */
  show(spot: Spot | undefined): void {
    const editor = window.activeTextEditor;
    const wanted = spot ?? (editor && isGo(editor) ? cursorOf(editor) : undefined);
    if (wanted) this.inquiry.moveTo(wanted);
    this.host.reveal(undefined, true);
    this.refresh();
  }

  async act(action: PanelAction): Promise<void> {
    try {
      await this.perform(action);
    } catch (error) {
      void window.showErrorMessage(`SliceLens: ${reasonOf(error)}`);
    }
  }

  private async perform(action: PanelAction): Promise<void> {
    const { inquiry } = this;
    switch (action.kind) {
      case 'ready':
        return this.update();
      case 'highlight':
        return this.marks.showSharers(action.places);
      case 'reveal':
        this.revealed = action.place;
        return reveal(action.place, this.host.viewColumn);
      case 'pin':
        this.pinned = !this.pinned;
        this.follow(window.activeTextEditor ?? window.visibleTextEditors.find(isGo));
        break;
      case 'step':
        inquiry.stepTo(action.step);
        break;
      case 'whatIf':
        inquiry.suppose(action.change);
        break;
      case 'reset':
        inquiry.reset();
        break;
      default:
        return this.performOnDiagram(action);
    }
    this.refresh();
  }

  /** These need the answer for the text as it is now. */
  private async performOnDiagram(action: PanelAction): Promise<void> {
    const seen = this.answer;
    if (this.outdated) this.ask();
    while (this.asking) await this.asking;
    const { inquiry, answer } = this;
    if (answer.kind === 'empty') return void window.setStatusBarMessage(answer.message, 4000);
    const { diagram, controls } = answer;
    switch (action.kind) {
      case 'copy':
        return copyAsText(diagram);
      case 'export':
        return saveAsSvg(diagram);
      case 'fix': {
        const [now, before] = [answer, seen].map((each) =>
          each.kind === 'diagram' ? each.diagram.findings[action.finding] : undefined,
        );
        const fix = now?.fixes[action.fix];
        if (
          !fix ||
          now.message !== before?.message ||
          fix.title !== before.fixes[action.fix]?.title
        )
          throw new Error('the code has changed, so that fix no longer applies');
        return applyEdits(fix.edits);
      }
      case 'saveAssumptions':
        await applyEdits(controls.whatIf.save);
        inquiry.suppose({ assume: undefined });
        break;
      case 'move':
        inquiry.stepTo(
          (action.to === 'into' ? controls.into?.step : controls[action.to]) ?? controls.step,
        );
        break;
      case 'path':
        inquiry.stepTo(controls.step, action.path);
        break;
      case 'caller':
        inquiry.calledFrom(controls.callers[action.caller]?.place);
        break;
    }
    this.refresh();
  }

  private follow(editor: TextEditor | undefined): void {
    if (this.pinned || !editor || !isGo(editor)) return;
    const { revealed } = this;
    const { line, character } = editor.selection.start;
    const spot = cursorOf(editor);
    if (revealed?.file === spot.file) {
      const arrived = revealed.start.line === line && revealed.start.character === character;
      // An editor that is just opening has its cursor at the top for a moment.
      if (arrived || line + character === 0) return;
    }
    this.revealed = undefined;
    this.inquiry.moveTo(spot);
    if (this.typing === undefined) this.refresh();
  }

  private edited({ document, contentChanges }: TextDocumentChangeEvent): void {
    if (document.languageId !== 'go' || contentChanges.length === 0) return;
    const file = document.uri.toString();
    this.inquiry.edited(
      contentChanges.map(({ range: { start, end }, text }) => ({ file, start, end, text })),
    );
    this.outdated = true;
    this.refreshSoon();
  }

  private refreshSoon(): void {
    clearTimeout(this.typing);
    this.typing = setTimeout(() => {
      this.typing = undefined;
      this.refresh();
    }, TYPING_MILLISECONDS);
  }

  private refresh(): void {
    this.outdated = true;
    this.update();
  }

  private update(): void {
    if (this.closed || !this.host.visible) return;
    if (this.outdated) this.ask();
    else if (!this.asking) this.present();
  }

  /** One question at a time, and always the latest: a dragged slider never builds up a queue. */
  private ask(): void {
    this.asking ??= this.catchUp().finally(() => {
      this.asking = undefined;
      if (this.outdated) this.update();
    });
  }

  private async catchUp(): Promise<void> {
    while (this.outdated && !this.closed) {
      this.outdated = false;
      const { query } = this.inquiry;
      const answer = query
        ? await this.client
            .sendRequest<DiagramAnswer>(DIAGRAM_REQUEST, query)
            .catch((error: unknown): DiagramAnswer => ({
              kind: 'empty',
              message: `This cannot be drawn: ${reasonOf(error)}`,
            }))
        : NO_FILE;
      if (this.closed) return;
      const sliding = this.inquiry.stepped && query?.step !== undefined;
      if (this.outdated && !sliding) continue;
      if (!this.inquiry.accept(answer)) {
        this.outdated = true;
        continue;
      }
      const moved =
        answer.kind === 'diagram' &&
        (this.answer.kind !== 'diagram' || this.answer.controls.step !== answer.controls.step);
      this.answer = answer;
      if (moved && this.inquiry.stepped) scrollTo(answer.diagram.place);
      this.present();
    }
  }

  private present(): void {
    const { answer, pinned, inquiry, host } = this;
    const view: PanelView = {
      answer,
      pinned,
      anchor: pinned ? inquiry.anchor : undefined,
      caller: inquiry.caller,
      whatIf: inquiry.whatIf,
    };
    const away = answer.kind === 'diagram' && host.visible && (pinned || inquiry.stepped);
    this.marks.showStatement(away ? answer.diagram.place : undefined);
    host.title = pinned ? 'Memory (pinned)' : 'Memory';
    void host.webview.postMessage(view);
  }
}

function isGo({ document }: TextEditor): boolean {
  return document.languageId === 'go';
}

function cursorOf({ document, selection: { active } }: TextEditor): Spot {
  return {
    file: document.uri.toString(),
    position: { line: active.line, character: active.character },
  };
}

function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
