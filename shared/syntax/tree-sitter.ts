// The only contact with tree-sitter. A tree is copied once into plain objects and freed.
import { Language, Parser, type Node, type TreeCursor } from 'web-tree-sitter';

/** A node of the grammar's own tree. Punctuation and comments are left out. */
export interface Concrete {
  type: string;
  field: string | undefined;
  start: number;
  end: number;
  children: Concrete[];
}

export interface ParserBinaries {
  runtime: Uint8Array;
  grammar: Uint8Array;
}

/** The conversion and every later pass recurse, so depth is bounded here, once. */
export const MAX_NESTING = 600;

export class TooDeep extends Error {
  constructor(readonly offset: number) {
    super(`nested deeper than the limit of ${MAX_NESTING} levels`);
  }
}

interface Loaded {
  parser: Parser;
  /** By symbol id; undefined for what the copy leaves out. */
  types: (string | undefined)[];
  leaves: boolean[];
  fields: (string | null)[];
}

const DROPPED = /^(?:[()[\]{},;.:\n\0]|comment|=|func|if|else|for|return|case|switch|var|type)$/;
const LEAF = /identifier$|_literal$|^(?:nil|true|false|iota|label_name|\W+)$/;

let loaded: Loaded | undefined;

export async function loadParser({ runtime, grammar }: ParserBinaries): Promise<void> {
  if (loaded) return;
  await Parser.init({ wasmBinary: runtime, locateFile: (name: string) => name });
  const language = await Language.load(grammar);
  const { types, fields } = language;
  loaded = {
    parser: new Parser().setLanguage(language),
    types: Array.from(types, (type) =>
      type === undefined || DROPPED.test(type) ? undefined : type,
    ),
    leaves: Array.from(types, (type) => LEAF.test(type) && !/^(?:func|composite)_/.test(type)),
    fields,
  };
}

/** The tree of `text` with `shift` added to every offset, or undefined if `text` has an error. */
export function parse(text: string, shift: number): Concrete | undefined {
  return withTree(text, (root, state) => {
    if (root.hasError) return undefined;
    const cursor = root.walk();
    try {
      return copy(cursor, state, 'source_file', cursor.nodeTypeId, shift, 0);
    } finally {
      cursor.delete();
    }
  });
}

/** The range of the first error in `text`. */
export function firstError(text: string): { start: number; end: number } | undefined {
  return withTree(text, (root) => {
    if (!root.hasError) return undefined;
    let node = root;
    for (let child; (child = node.children.find((each) => each.hasError));) node = child;
    return { start: node.startIndex, end: node.endIndex };
  });
}

function withTree<T>(text: string, read: (root: Node, state: Loaded) => T): T {
  const tree = loaded?.parser.parse(text);
  if (!loaded || !tree) throw new Error('the Go parser is not loaded');
  try {
    return read(tree.rootNode, loaded);
  } finally {
    tree.delete();
  }
}

const noChildren: Concrete[] = [];

function copy(
  cursor: TreeCursor,
  state: Loaded,
  type: string,
  id: number,
  shift: number,
  depth: number,
): Concrete {
  const node: Concrete = {
    type,
    field: state.fields[cursor.currentFieldId] ?? undefined,
    start: cursor.startIndex + shift,
    end: cursor.endIndex + shift,
    children: noChildren,
  };
  if (state.leaves[id] || !cursor.gotoFirstChild()) return node;
  if (depth > MAX_NESTING) throw new TooDeep(node.start);
  node.children = [];
  do {
    const childId = cursor.nodeTypeId;
    const childType = state.types[childId];
    if (childType) node.children.push(copy(cursor, state, childType, childId, shift, depth + 1));
  } while (cursor.gotoNextSibling());
  cursor.gotoParent();
  return node;
}

export function child(node: Concrete, field: string): Concrete | undefined {
  return node.children.find((each) => each.field === field);
}

export function children(node: Concrete | undefined, field: string): Concrete[] {
  return node?.children.filter((each) => each.field === field) ?? [];
}
