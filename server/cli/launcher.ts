// dist/cli.js: starts dist/main.js as fast as it can. On a small file, most of the time would
// otherwise go to compiling the bundle.

import fs from 'node:fs';
import path from 'node:path';

import vm from 'node:vm';
import { isMainThread } from 'node:worker_threads';

const bundle = path.join(__dirname, 'main.js');
// Beside the bundle, so that whoever can change the one could already change the other.
const cache = path.join(__dirname, `main-${process.versions.v8}-${process.arch}.cache`);

const source = fs.readFileSync(bundle);
const cachedData = keptCode();
const script = new vm.Script(
  `(function (require, __filename, __dirname) {${source.toString()}\n})`,
  {
    filename: bundle,
    cachedData,
  },
);
if (isMainThread && process.argv[2] === 'check' && (!cachedData || script.cachedDataRejected))
  process.on('exit', (status) => status < 2 && keepCode());
script.runInThisContext()(require, __filename, __dirname);

/** V8 compares only the lengths of sources, so the file starts with the source that it is for. */
function keptCode(): Buffer | undefined {
  try {
    const kept = fs.readFileSync(cache);
    return source.equals(kept.subarray(0, source.length))
      ? kept.subarray(source.length)
      : undefined;
  } catch {
    return undefined;
  }
}

function keepCode(): void {
  const partial = `${cache}.${process.pid}`;
  try {
    fs.accessSync(__dirname, fs.constants.W_OK);
    fs.writeFileSync(partial, Buffer.concat([source, script.createCachedData()]), { flush: true });
    fs.renameSync(partial, cache);
  } catch {
    // An installation that is read-only or out of space only starts more slowly.
    if (fs.existsSync(partial)) fs.rmSync(partial);
  }
}
