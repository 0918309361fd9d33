// A small editor that speaks LSP to the built server.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';

export const CLI = path.resolve(import.meta.dirname, '../../dist/cli.js');

/** The numbers in the tests are those of this target, whatever Go is installed. */
export const TARGET = { goVersion: '1.26', goos: 'linux', goarch: 'amd64' };

const CAPABLE = {
  window: { workDoneProgress: true },
  workspace: {
    didChangeWatchedFiles: { dynamicRegistration: true },
    inlayHint: { refreshSupport: true },
    codeLens: { refreshSupport: true },
  },
  textDocument: {
    hover: { contentFormat: ['plaintext'] },
    publishDiagnostics: {
      relatedInformation: true,
      versionSupport: true,
      codeDescriptionSupport: true,
    },
    codeAction: {
      isPreferredSupport: true,
      codeActionLiteralSupport: { codeActionKind: { valueSet: [] } },
    },
  },
};

export function temporaryFolder(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'slicelens-')));
  for (const [name, contents] of Object.entries(files)) write(folder, name, contents);
  return folder;
}

function write(folder, name, contents) {
  fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
  fs.writeFileSync(path.join(folder, name), contents);
}

/** `files` go into a new folder that lasts until `stop()`, unless a `folder` is given. */
export async function startEditor(setup = {}) {
  const { files, settings, options, capabilities = CAPABLE, env, processId = process.pid } = setup;
  const folder = setup.folder ?? temporaryFolder(files);
  const child = spawn(process.execPath, [CLI, 'lsp', ...(setup.flags ?? [])], {
    env: { ...process.env, ...env },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const connection = createProtocolConnection(child.stdout, child.stdin);
  const uriOf = (name) =>
    /^\w+:/.test(name) ? name : pathToFileURL(path.resolve(folder, name)).href;

  const heard = [];
  let listeners = [];
  const hear = (method, params) => {
    heard.push({ method, params });
    listeners = listeners.filter((listener) => !listener());
    return null;
  };
  connection.onNotification(hear);
  connection.onRequest(hear);
  connection.onUnhandledProgress((params) => hear('$/progress', params));
  connection.listen();

  /** The latest message of this method that passes `test`, as soon as there is one. */
  const waitFor = (method, test = () => true, from = 0) =>
    new Promise((resolve) => {
      const look = () => {
        const found = heard.slice(from).findLast((m) => m.method === method && test(m.params));
        if (found) resolve(found.params);
        return found;
      };
      if (!look()) listeners.push(look);
    });

  const { capabilities: offered } = await connection.sendRequest('initialize', {
    processId,
    rootUri: uriOf('.'),
    workspaceFolders: (setup.roots ?? ['.']).map((name) => ({ name, uri: uriOf(name) })),
    capabilities,
    initializationOptions: { slicelens: { ...TARGET, ...settings }, ...options },
  });
  await connection.sendNotification('initialized', {});

  return {
    folder,
    child,
    exited,
    connection,
    offered,
    heard,
    waitFor,
    uriOf,
    errors: () =>
      heard.flatMap(({ method, params }) =>
        method === 'window/logMessage' && params.type === 1 ? params.message : [],
      ),
    open(name, text = fs.readFileSync(path.resolve(folder, name), 'utf8')) {
      return openDocument(connection, waitFor, uriOf(name), text);
    },
    /** Without contents, it deletes the file. */
    async save(name, contents) {
      const type = contents === undefined ? 3 : fs.existsSync(path.join(folder, name)) ? 2 : 1;
      if (contents === undefined) fs.rmSync(path.join(folder, name), { recursive: true });
      else write(folder, name, contents);
      const changes = [{ uri: uriOf(name), type }];
      await connection.sendNotification('workspace/didChangeWatchedFiles', { changes });
    },
    configure: (changed) =>
      connection.sendNotification('workspace/didChangeConfiguration', {
        settings: { slicelens: { ...TARGET, ...changed } },
      }),
    async stop() {
      connection.dispose();
      child.kill();
      await exited;
      if (!setup.folder) fs.rmSync(folder, { recursive: true, force: true });
    },
  };
}

function openDocument(connection, waitFor, uri, text) {
  const buffer = TextDocument.create(uri, 'go', 1, text);
  const textDocument = { uri };
  const everything = () => ({
    start: buffer.positionAt(0),
    end: buffer.positionAt(buffer.getText().length),
  });
  void connection.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId: 'go', version: 1, text },
  });

  const document = {
    uri,
    text: () => buffer.getText(),
    /** The start of `snippet`, or the place of a `‸` in it. */
    at(snippet) {
      const found = buffer.getText().indexOf(snippet.replace('‸', ''));
      if (found < 0) throw new Error(`${uri} has no "${snippet}"`);
      return buffer.positionAt(found + Math.max(0, snippet.indexOf('‸')));
    },
    splice(start, end, text) {
      const range = { start: buffer.positionAt(start), end: buffer.positionAt(end) };
      TextDocument.update(buffer, [{ range, text }], buffer.version + 1);
      void connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version: buffer.version },
        contentChanges: [{ range, text }],
      });
    },
    replace(snippet, text) {
      const start = buffer.offsetAt(document.at(snippet));
      document.splice(start, start + snippet.length, text);
    },
    apply({ edit }) {
      document.splice(
        0,
        buffer.getText().length,
        TextDocument.applyEdits(buffer, edit.changes[uri]),
      );
    },
    request: (method, params, ...token) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument, ...params }, ...token),
    hints: (range = everything()) => document.request('inlayHint', { range }),
    labels: async () => (await document.hints()).map(({ label }) => label),
    lenses: () => document.request('codeLens'),
    hover: async (snippet) =>
      (await document.request('hover', { position: document.at(snippet) }))?.contents.value,
    actions(snippet, only) {
      const range = { start: document.at(snippet), end: document.at(snippet) };
      return document.request('codeAction', { range, context: { diagnostics: [], only } });
    },
    /** Those of the current version; `test` waits for a later change that is not an edit. */
    async diagnostics(test = () => true) {
      const { diagnostics } = await waitFor(
        'textDocument/publishDiagnostics',
        (each) =>
          each.uri === uri &&
          (each.version ?? buffer.version) === buffer.version &&
          test(each.diagnostics),
      );
      return diagnostics;
    },
    save: () => connection.sendNotification('textDocument/didSave', { textDocument }),
    close: () => connection.sendNotification('textDocument/didClose', { textDocument }),
  };
  return document;
}
