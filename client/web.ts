// The extension's entry in a browser. The server runs in a worker, and reads files through here.
import { type ExtensionContext, FileType, Uri, workspace } from 'vscode';
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
} from 'vscode-languageclient/browser';
import {
  type FileEntry,
  LIST_REQUEST,
  READ_REQUEST,
  type WorkerStart,
} from '../shared/protocol/messages';
import { activateWith } from './activate';

export { deactivate } from './activate';

export function activate(context: ExtensionContext): Promise<void> {
  let worker: Worker | undefined;
  context.subscriptions.push({ dispose: () => worker?.terminate() });

  async function startServer() {
    const script = await workspace.fs.readFile(
      Uri.joinPath(context.extensionUri, 'dist', 'worker.js'),
    );
    worker?.terminate();
    // Some hosts refuse a worker whose script comes from the extension's own address.
    const blob = new Blob([script.slice()], { type: 'text/javascript' });
    worker = new Worker(URL.createObjectURL(blob));
    const { port1, port2: port } = new MessageChannel();
    worker.postMessage({ port } satisfies WorkerStart, [port]);
    return { reader: new BrowserMessageReader(port1), writer: new BrowserMessageWriter(port1) };
  }

  return activateWith(context, (id, name, options) => {
    const client = new LanguageClient(id, name, startServer, options);
    client.onRequest(READ_REQUEST, ({ uri }: { uri: string }) => readFile(Uri.parse(uri)));
    client.onRequest(LIST_REQUEST, ({ uri }: { uri: string }) => list(Uri.parse(uri)));
    return client;
  });
}

async function readFile(uri: Uri): Promise<Uint8Array | null> {
  if (!hasProvider(uri)) return null;
  return workspace.fs.readFile(uri).then(undefined, () => null);
}

async function list(uri: Uri): Promise<FileEntry[]> {
  if (!hasProvider(uri)) return [];
  const entries = await workspace.fs.readDirectory(uri).then(undefined, () => []);
  return entries.map(([name, type]) => ({ name, kind: kindOf(type) }));
}

function hasProvider({ scheme }: Uri): boolean {
  return workspace.fs.isWritableFileSystem(scheme) !== undefined;
}

function kindOf(type: FileType): FileEntry['kind'] {
  if (!(type & FileType.Directory)) return 'file';
  return type & FileType.SymbolicLink ? 'linkedDirectory' : 'directory';
}
