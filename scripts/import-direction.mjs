// The lint rule that keeps imports running one way. A layer may import itself and what it lists.
import path from 'node:path';

const root = path.dirname(import.meta.dirname);

const ENGINE = ['shared/syntax', 'shared/runtime', 'shared/types', 'shared/simulator'];
const SHARED = [...ENGINE, 'shared/rules', 'shared/views', 'shared/protocol'];
const SERVER = [...SHARED, 'server', 'package.json', 'node:*'];
// The panel lays a picture out for its own width, with the code that `slicelens show` uses.
const DIAGRAM_MODEL = 'shared/views/diagram/model';
const CLIENT = ['shared/protocol', DIAGRAM_MODEL, 'shared/views/diagram/draw'];

/** The first layer that holds a file is its own. */
const LAYERS = {
  'shared/syntax': [],
  'shared/runtime': [],
  'shared/types': ['shared/syntax', 'shared/runtime'],
  'shared/simulator': ENGINE,
  'shared/rules': ENGINE,
  'shared/views/diagram/draw': [DIAGRAM_MODEL],
  'shared/views': [...ENGINE, 'shared/rules', 'shared/protocol'],
  'shared/protocol': ['shared/runtime', DIAGRAM_MODEL],
  'server/workspace': [...ENGINE, 'shared/rules', 'node:*', 'jsonc-parser'],
  'server/lsp': [...SERVER, 'vscode-languageserver*', 'vscode-uri'],
  server: [...SERVER, 'diff'],
  'client/webview': CLIENT,
  client: [...CLIENT, 'vscode', 'vscode-languageclient'],
};

export const importDirection = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const file = relative(context.filename);
    const layer = Object.keys(LAYERS).find((each) => holds(each, file));
    const check = ({ source }) => {
      if (typeof source?.value !== 'string') return;
      const target = source.value.startsWith('.')
        ? relative(path.resolve(path.dirname(context.filename), source.value))
        : source.value;
      if (layer && [layer, ...LAYERS[layer]].some((each) => holds(each, target))) return;
      context.report({ node: source, message: `${layer ?? file} must not import ${target}.` });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};

function relative(file) {
  return path.relative(root, file).replaceAll(path.sep, '/');
}

function holds(pattern, name) {
  if (pattern.endsWith('*')) return name.startsWith(pattern.slice(0, -1));
  return name === pattern || name.startsWith(`${pattern}/`);
}
