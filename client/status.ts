// The language status item: which Go is modelled, and a way to choose another.
import {
  commands,
  type Disposable,
  type DocumentSelector,
  languages,
  type QuickPickItem,
  QuickPickItemKind,
  window,
  workspace,
} from 'vscode';
import { type BaseLanguageClient, State } from 'vscode-languageclient';
import { TARGET_REQUEST, type TargetReply } from '../shared/protocol/messages';
import { GO_VERSIONS, settingsSchema } from '../shared/protocol/settings';
import { currentSettings, updateSetting } from './settings';

const CHOOSE_TARGET = 'slicelens.chooseTarget';

export function registerStatus(
  client: BaseLanguageClient,
  selector: DocumentSelector,
): Disposable[] {
  const item = languages.createLanguageStatusItem('slicelens.target', selector);
  item.name = 'SliceLens';
  let latest = 0;

  async function update(): Promise<void> {
    const round = ++latest;
    const document = window.activeTextEditor?.document;
    if (!document || languages.match(selector, document) === 0) return;
    const isOn = currentSettings().enable;
    const uri = client.code2ProtocolConverter.asUri(document.uri);
    const target =
      isOn && client.isRunning()
        ? await client.sendRequest<TargetReply | null>(TARGET_REQUEST, { uri }).catch(() => null)
        : null;
    if (round !== latest) return;
    item.text = target ? `Go 1.${target.release} · ${target.os}/${target.arch}` : 'SliceLens';
    item.detail = target ? detailOf(target) : isOn ? 'not analysing this file' : 'off';
    item.command = isOn
      ? { title: 'Change', command: CHOOSE_TARGET }
      : { title: 'Turn on', command: 'slicelens.toggle' };
  }

  // The server must first hear of the document or the setting that caused the update.
  const updateSoon = () => void setTimeout(update);
  return [
    item,
    commands.registerCommand(CHOOSE_TARGET, chooseTarget),
    window.onDidChangeActiveTextEditor(updateSoon),
    workspace.onDidOpenTextDocument(updateSoon),
    workspace.onDidChangeConfiguration(updateSoon),
    client.onDidChangeState(({ newState }) => newState !== State.Starting && updateSoon()),
  ];
}

function detailOf({ hasLibrary }: TargetReply): string {
  return hasLibrary ? 'SliceLens' : 'SliceLens, which found no Go';
}

interface Choice extends QuickPickItem {
  readonly setting?: readonly ['goVersion' | 'goarch' | 'goos', string];
}

async function chooseTarget(): Promise<void> {
  const settings = currentSettings();
  const group = (
    title: string,
    key: 'goVersion' | 'goarch' | 'goos',
    values: readonly string[],
  ): Choice[] => [
    { label: title, kind: QuickPickItemKind.Separator },
    ...values.map((value) => ({
      label: value === '' ? `Automatic ${title}` : key === 'goVersion' ? `Go ${value}` : value,
      description: settings[key] === value ? 'current' : undefined,
      setting: [key, value] as const,
    })),
  ];
  const choice = await window.showQuickPick(
    [
      ...group('Go version', 'goVersion', ['', ...GO_VERSIONS]),
      ...group('GOARCH', 'goarch', settingsSchema.goarch.enum),
      ...group('GOOS', 'goos', settingsSchema.goos.enum),
    ],
    { placeHolder: 'Choose the Go version or the platform that SliceLens models' },
  );
  if (choice?.setting) await updateSetting(...choice.setting);
}
