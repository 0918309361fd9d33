// dist/cli.js: starts dist/main.js as fast as it can. On a small file, most of the time would
// otherwise go to compiling the bundle.

import fs from 'node:fs';
import path from 'node:path';

import vm from 'node:vm';

const bundle = path.join(__dirname, 'main.js');
// Beside the bundle, so that whoever can change the one could already change the other.
const cache = path.join(__dirname, `main-${process.versions.v8}-${process.arch}.cache`);
const { ino, size, ctimeMs } = fs.statSync(bundle);
/** V8 compares only the lengths of sources, so the cache starts by saying which file it is for. */
const stamp = Buffer.from(`${ino} ${size} ${ctimeMs}\n`);
const cachedData = keptCode();
const script = new vm.Script(
  `(function (require, __filename, __dirname) {${fs.readFileSync(bundle, 'utf8')}\n})`,
  { filename: bundle, cachedData },
);

if (process.argv[2] === 'check' && (!cachedData || script.cachedDataRejected))
  process.on('exit', (status) => status < 2 && keepCode());

script.runInThisContext()(require, __filename, __dirname);

function keptCode(): Buffer | undefined {
  try {
    const kept = fs.readFileSync(cache);
    return stamp.equals(kept.subarray(0, stamp.length)) ? kept.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

function keepCode(): void {
  const partial = `${cache}.${process.pid}`;
  try {
    fs.accessSync(__dirname, fs.constants.W_OK);
    fs.writeFileSync(partial, Buffer.concat([stamp, script.createCachedData()]), { flush: true });
    fs.renameSync(partial, cache);
  } catch {
    // An installation that is read-only or out of space only starts more slowly.
    if (fs.existsSync(partial)) fs.rmSync(partial);
  }
}
