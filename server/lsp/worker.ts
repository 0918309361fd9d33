// The server in a web worker. There is no Go and no disk: files come through the editor.
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  createConnection,
} from 'vscode-languageserver/browser';
import {
  type FileEntry,
  LIST_REQUEST,
  READ_REQUEST,
  type WorkerStart,
} from '../../shared/protocol/messages';
import type { Toolchain } from '../workspace/environment';
import { tooLarge } from '../workspace/files';
import { Mirror } from '../workspace/mirror';
import { serve } from './server';
import { uriOf } from './uris';

const NO_TOOLCHAIN: Toolchain = {
  root: undefined,
  moduleCache: undefined,
  release: undefined,
  os: 'linux',
  arch: 'amd64',
  cgo: true,
  experiments: [],
};

self.onmessage = ({ data: { port } }: MessageEvent<WorkerStart>) => {
  const connection = createConnection(
    new BrowserMessageReader(port),
    new BrowserMessageWriter(port),
  );
  const mirror = new Mirror({
    async read(path) {
      const bytes = await connection.sendRequest<Uint8Array | null>(READ_REQUEST, {
        uri: uriOf(path),
      });
      const refusal = bytes && tooLarge(bytes.length);
      if (refusal) throw refusal;
      return bytes ?? undefined;
    },
    list: (directory) =>
      connection.sendRequest<FileEntry[]>(LIST_REQUEST, { uri: uriOf(directory) }),
  });
  serve(connection, {
    files: mirror,
    mirror,
    choices: {},
    toolchain: () => NO_TOOLCHAIN,
  });
};
