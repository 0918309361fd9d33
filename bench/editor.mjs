// Types into one file through any language server, and asks for hovers that must reflect each key.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { goEnv, MEGABYTE } from './measure.mjs';

const FIRST_LENGTH = 10_000;
const [DECLARATION, USE] = ['\tvar probe [', '\t_ = append(probe[:], 1)'];
const SITES = 40;

/** Opens net/http/server.go. `key(n)` resizes an array in one of its functions, and hovers on it. */
export async function openServerGo(command, words, stdio = ['pipe', 'pipe', 'ignore']) {
  const folder = path.join(goEnv('GOROOT'), 'src');
  const file = path.join(folder, 'net/http/server.go');
  const { text, sites } = withProbes(fs.readFileSync(file, 'utf8'));
  const [uri, rootUri] = [file, folder].map((each) => pathToFileURL(each).href);

  const began = performance.now();
  const child = spawn(command, words, { cwd: folder, stdio });
  const connection = createProtocolConnection(child.stdout, child.stdin);
  // Disposing fails the pending requests, so a server that dies does not hang the benchmark.
  const exited = once(child, 'exit').then(() => connection.dispose());
  connection.onRequest(() => null);
  connection.listen();
  const stop = () => {
    child.kill();
    return exited;
  };
  const hover = async (line, length) => {
    const position = { line: line + 1, character: USE.indexOf('probe') };
    const reply = await connection.sendRequest('textDocument/hover', {
      textDocument: { uri },
      position,
    });
    if (reply?.contents.value.replaceAll(',', '').includes(String(length))) return;
    await stop();
    throw new Error(`the hover on line ${line + 2} lacks ${length}: ${JSON.stringify(reply)}`);
  };

  await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri,
    workspaceFolders: [{ uri: rootUri, name: 'src' }],
    capabilities: { textDocument: { hover: { contentFormat: ['markdown'] } } },
  });
  await connection.sendNotification('initialized', {});
  await connection.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId: 'go', version: 0, text },
  });
  await hover(sites[0], FIRST_LENGTH);
  const written = new Map();

  return {
    child,
    stop,
    firstHover: performance.now() - began,
    peakMegabytes: () => peakBytesOf(child.pid) / MEGABYTE,
    /** `version` counts from 1. Returns the milliseconds from the key to the hover. */
    async key(version) {
      const [line, length] = [sites[version % sites.length], FIRST_LENGTH + version];
      const at = (offset) => ({ line, character: DECLARATION.length + offset });
      // A space comes and goes, so that each key moves the rest of the file, as typing does.
      const old = written.get(line) ?? String(FIRST_LENGTH);
      const text = old.startsWith(' ') ? String(length) : ` ${length}`;
      written.set(line, text);
      const change = { range: { start: at(0), end: at(old.length) }, text };
      const pressed = performance.now();
      await connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version },
        contentChanges: [change],
      });
      await hover(line, length);
      return performance.now() - pressed;
    },
  };
}

/** Puts an array before statements spread evenly over the file, so a long function gets several. */
function withProbes(original) {
  const lines = original.split('\n');
  const statements = lines.flatMap((line, at) => (/^\t+(?:if|for|return)\b/.test(line) ? at : []));
  const chosen = Array.from(
    { length: SITES },
    (_, at) => statements[Math.floor(((at + 0.5) * statements.length) / SITES)],
  );
  const probe = `${DECLARATION}${FIRST_LENGTH}]byte`;
  const probed = lines.flatMap((line, at) =>
    chosen.includes(at) ? ['\t{', probe, USE, '\t}', line] : line,
  );
  return {
    text: probed.join('\n'),
    sites: probed.flatMap((line, at) => (line === probe ? at : [])),
  };
}

/** Only Linux tells the peak; elsewhere this is the present size. */
function peakBytesOf(pid) {
  const kilobytes =
    process.platform === 'linux'
      ? /VmHWM:\s*(\d+)/.exec(fs.readFileSync(`/proc/${pid}/status`, 'utf8'))[1]
      : execFileSync('ps', ['-o', 'rss=', '-p', String(pid)], { encoding: 'utf8' });
  return Number(kilobytes) * 1024;
}
