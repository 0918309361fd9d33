// `slicelens lsp`: the server in a Node process.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import v8 from 'node:v8';
import { createConnection } from 'vscode-languageserver/node';
import { limitInlining } from '../workspace/compiler-flags';
import { disk } from '../workspace/disk';
import type { Choices } from '../workspace/environment';
import { findToolchain } from '../workspace/toolchain';
import { demoteHelperThreads } from './helper-threads';
import { inputProbe } from './pending-input';
import { serve } from './server';
import { isVirtual } from './uris';

/** The process ends with its input, and also when the editor's own process is gone. */
export function serveOnStdio(choices: Choices): void {
  // Every key leaves garbage, and by default V8 lets the heap grow fourfold before it collects.
  v8.setFlagsFromString('--heap-growing-percent=40');
  limitInlining();
  demoteHelperThreads();
  const pages = path.join(__dirname, '..', 'docs', 'rules');
  serve(createConnection(process.stdin, process.stdout), {
    choices,
    rulePages: fs.existsSync(pages) ? pathToFileURL(pages).href : undefined,
    files: {
      read: (file) => (isVirtual(file) ? undefined : disk.read(file)),
      list: (directory) => (isVirtual(directory) ? [] : disk.list(directory)),
    },
    hasInput: inputProbe(process.stdin),
    toolchain: findToolchain,
  });
}
