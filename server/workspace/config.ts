// Reads `.slicelens.json`. A mistake is named with its place, and costs only the entry that holds it.
import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { rules } from '../../shared/rules/all';
import { DIRECTIVE_RULE } from '../../shared/rules/policy';
import { SEVERITIES, type Severity } from '../../shared/rules/rule';
import { Lines, type Position } from '../../shared/syntax/lines';

export const CONFIG_NAME = '.slicelens.json';

/** The kinds of file in which nothing is reported unless they are included. */
export const QUIET_KINDS = ['generated', 'vendor', 'testdata'] as const;
export const LEVELS = [...SEVERITIES, 'off'] as const;

export interface Config {
  readonly severities: ReadonlyMap<string, Severity | 'off'>;
  /** They match paths from the config file's directory. */
  readonly exclude: readonly RegExp[];
  readonly include: readonly (typeof QUIET_KINDS)[number][];
}

export interface ConfigProblem {
  /** For people, counted from 1; and the same place for editors. */
  readonly line: number;
  readonly column: number;
  readonly position: Position;
  readonly message: string;
}

export const defaultConfig: Config = { severities: new Map(), exclude: [], include: [] };

type Complain = (node: { offset: number }, message: string) => never[];

export function parseConfig(written: string): { config: Config; problems: ConfigProblem[] } {
  const text = written.replace(/^\uFEFF/, '');
  const lines = new Lines(text);
  const problems: ConfigProblem[] = [];
  const complain: Complain = ({ offset }, message) => {
    problems.push({
      line: lines.lineOf(offset),
      column: lines.byteColumnOf(offset),
      position: lines.positionOf(offset),
      message,
    });
    return [];
  };
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [error] = errors;
  if (error) {
    const words = printParseErrorCode(error.error).replace(/(?<=.)(?=[A-Z])/g, ' ');
    complain(error, `not valid JSON: ${words.toLowerCase()}`);
  }
  return { config: error || !root ? defaultConfig : configFrom(root, complain), problems };
}

function configFrom(root: Node, complain: Complain): Config {
  let config = defaultConfig;
  for (const [key, value] of entriesOf(root, 'the file', complain)) {
    if (key.value === 'rules') {
      config = { ...config, severities: severitiesFrom(value, complain) };
    } else if (key.value === 'exclude') {
      const exclude = stringsOf(value, 'exclude', complain).flatMap((each) =>
        /^[^!]/.test(String(each.value))
          ? globPattern(String(each.value))
          : complain(each, 'a pattern cannot be empty or start with "!"'),
      );
      config = { ...config, exclude };
    } else if (key.value === 'include') {
      const include = stringsOf(value, 'include', complain).flatMap((each) =>
        oneOf(each, QUIET_KINDS, complain),
      );
      config = { ...config, include };
    } else if (key.value !== '$schema') {
      complain(key, `unknown key "${key.value}"; use rules, exclude or include`);
    }
  }
  return config;
}

function severitiesFrom(node: Node, complain: Complain): Config['severities'] {
  return new Map(
    entriesOf(node, '"rules"', complain).flatMap(([key, value]) =>
      key.value === DIRECTIVE_RULE || rules.some(({ id }) => id === key.value)
        ? oneOf(value, LEVELS, complain).map((level) => [String(key.value), level] as const)
        : complain(key, `unknown rule "${key.value}"; slicelens explain lists the rules`),
    ),
  );
}

function entriesOf(node: Node, name: string, complain: Complain): [Node, Node][] {
  if (node.type !== 'object') return complain(node, `${name} must hold an object`);
  return (node.children ?? []).flatMap(({ children: [key, value] = [] }): [Node, Node][] =>
    key && value ? [[key, value]] : [],
  );
}

function stringsOf(node: Node, name: string, complain: Complain): Node[] {
  const message = `"${name}" must be a list of strings`;
  if (node.type !== 'array') return complain(node, message);
  return (node.children ?? []).flatMap((each) =>
    each.type === 'string' ? [each] : complain(each, message),
  );
}

function oneOf<T extends string>(node: Node, allowed: readonly T[], complain: Complain): T[] {
  const found = allowed.find((each) => each === node.value);
  return found
    ? [found]
    : complain(node, `expected one of ${allowed.map((each) => `"${each}"`).join(', ')}`);
}

/** As in .gitignore: a pattern with no inner slash matches at any depth, and a directory covers its contents. */
function globPattern(glob: string): RegExp {
  const trimmed = glob.replaceAll('\\', '/').replace(/(?:^|\/)\.\.\.$|\/$/, '');
  if (trimmed === '' || trimmed === '.') return /^/;
  const body = trimmed.replace(/^\.?\//, '').replace(/(?:\*\*+\/)+|\*+|[^\w/]/g, (token) => {
    if (token.startsWith('**')) return token.endsWith('/') ? '(?:.*/)?' : '.*';
    return token === '*'
      ? '[^/]*'
      : token === '?'
        ? '[^/]'
        : `\\u${token.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
  const isAnchored = trimmed.includes('/') || glob.endsWith('...');
  return new RegExp(`${isAnchored ? '^' : '(?:^|/)'}${body}(?:/|$)`);
}
