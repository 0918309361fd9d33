// Loads the parser's WebAssembly, which the build puts beside the bundle.
import fs from 'node:fs';
import path from 'node:path';
import { loadParser } from '../shared/syntax/tree-sitter';

export function loadBundledParser(): Promise<void> {
  const read = (name: string) => fs.readFileSync(path.join(__dirname, name));
  return loadParser({
    runtime: read('web-tree-sitter.wasm'),
    grammar: read('tree-sitter-go.wasm'),
  });
}
