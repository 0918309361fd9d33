// "Check Workspace": the one time that files which are not open are analysed.
import {
  type CancellationToken,
  type Connection,
  type InitializeParams,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type WorkDoneProgressServerReporter,
} from 'vscode-languageserver';
import { CHECK_WORKSPACE } from '../../shared/protocol/messages';
import { type Finding, isAtLeast } from '../../shared/rules/rule';
import { counted } from '../../shared/views/words';
import { isSkippedDirectory, joinPath, nameOf } from '../workspace/files';
import type { Diagnostics } from './diagnostics';
import type { Session } from './session';
import { pathOf } from './uris';

/** Files checked before what was loaded for them is freed. Imports are read again after that. */
const FILES_HELD = 200;

export function provideCheckWorkspace(
  connection: Connection,
  session: Session,
  diagnostics: Diagnostics,
  { capabilities, workspaceFolders, rootUri }: InitializeParams,
): void {
  const tell = (message: string) =>
    connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message });
  let isRunning = false;

  connection.onExecuteCommand(async ({ command }, token) => {
    if (command !== CHECK_WORKSPACE)
      throw new ResponseError(LSPErrorCodes.RequestFailed, `There is no command "${command}".`);
    const folders = capabilities.workspace?.workspaceFolders
      ? await connection.workspace.getWorkspaceFolders()
      : workspaceFolders;
    const roots = folders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    if (roots.length === 0) return tell('Open a folder for SliceLens to check.');
    if (!diagnostics.isOn) return tell('SliceLens findings are turned off in the settings.');
    if (isRunning) return tell('SliceLens is already checking the workspace.');

    isRunning = true;
    let progress: WorkDoneProgressServerReporter | undefined;
    try {
      progress = await connection.window.createWorkDoneProgress();
      progress.begin('SliceLens', 0, 'listing Go files', true);
      await tell(await check(roots, progress, token));
    } finally {
      isRunning = false;
      progress?.done();
      session.freeMemory();
    }
  });

  async function check(
    roots: readonly string[],
    progress: WorkDoneProgressServerReporter,
    token: CancellationToken,
  ): Promise<string> {
    const isCancelled = () =>
      token.isCancellationRequested || progress.token.isCancellationRequested || !diagnostics.isOn;
    const paths = await goFilesBelow(session, roots.map(pathOf), isCancelled);
    diagnostics.forgetClosedFiles();
    let [checked, found] = [0, 0];
    for (const path of paths) {
      if (isCancelled()) break;
      progress.report(Math.floor((100 * checked) / paths.length), nameOf(path));
      await session.scheduler.turn('background');
      const findings = await diagnostics.checkFile(session.uriOf(path));
      found += findings.filter(isListed).length;
      if (++checked % FILES_HELD === 0) session.freeMemory();
    }
    diagnostics.publishConfigProblems();
    const outcome = `${found === 0 ? 'no findings' : counted(found, 'finding')} in ${counted(checked, 'Go file')}`;
    return isCancelled() ? `SliceLens stopped early: ${outcome}.` : `SliceLens: ${outcome}.`;
  }
}

/** Editors leave hints out of their lists of problems. */
function isListed({ severity }: Finding): boolean {
  return isAtLeast(severity, 'info');
}

/** Links to directories are not followed, so a loop of them does no harm. */
async function goFilesBelow(
  session: Session,
  roots: readonly string[],
  isCancelled: () => boolean,
): Promise<string[]> {
  const directories = new Set(roots.map((root) => joinPath(root, '.')));
  const paths: string[] = [];
  for (const directory of directories) {
    if (isCancelled()) break;
    if (session.scheduler.sliceIsOver) await session.scheduler.turn('background');
    const entries = await session.settled(() => session.host.files.list(directory));
    for (const { name, kind } of entries)
      if (kind === 'directory' && !isSkippedDirectory(name))
        directories.add(joinPath(directory, name));
    if (!entries.some(({ name }) => name.endsWith('.go'))) continue;
    const held = paths.length;
    paths.push(...(await session.settled(() => session.workspace.pathsIn(directory, true))));
    if (Math.floor(paths.length / FILES_HELD) > Math.floor(held / FILES_HELD)) session.freeMemory();
  }
  return paths;
}
