// The command line: its commands, their flags, and what is said when one is wrong.
import { parseArgs } from 'node:util';
import { readChoices } from '../workspace/choices';
import type { Choices } from '../workspace/environment';

export const USAGE = `SliceLens shows what Go slices do, without running the code.

Usage:
  slicelens check [PATH...]   report slice bugs
      --format text|json|sarif
      --severity LEVEL        the lowest one shown: error, warning (default), info or hint
      --fix                   apply the fixes that need no judgement
      --diff                  print those fixes as a patch, and change nothing
      --new-from-rev REV      report only on lines that are new since a git revision
      --shard K/N             check only the Kth of N parts of the packages
      --no-tests              leave out _test.go files
      --jobs N                use at most N threads (default: all cores)
  slicelens facts [PATH...]   print the len, cap and sharing of every slice that is set
      --format text|json  --no-tests  --jobs N
  slicelens show FILE:LINE    draw memory just after that line
      --format text|svg|json
  slicelens explain [RULE]    print a rule's page, or list the rules
  slicelens lsp               run the language server on standard input and output

For all commands:
  --go 1.24  --arch arm64  --os windows  --tags a,b

A PATH is a file, a directory or DIR/...; the default is ./...
Exit status: 0 nothing to report, 1 findings, 2 could not do the job.
`;

export class UsageError extends Error {}

export interface Request {
  readonly command: keyof typeof COMMANDS | 'help' | 'version';
  readonly paths: readonly string[];
  readonly choices: Choices;
  /** Each flag that was given; one without a value maps to the empty string. */
  readonly flags: ReadonlyMap<string, string>;
}

/** The values that a flag takes: none, any, a number from 1 on, or one from a list. */
type Flags = Record<string, 'none' | 'any' | 'count' | readonly string[] | undefined>;

const COMMON: Flags = { go: 'any', arch: 'any', os: 'any', tags: 'any' };

const COMMANDS = {
  check: {
    format: ['text', 'json', 'sarif'],
    severity: ['error', 'warning', 'info', 'hint'],
    fix: 'none',
    diff: 'none',
    'new-from-rev': 'any',
    shard: 'any',
    jobs: 'count',
    'no-tests': 'none',
  },
  explain: {},
  facts: { format: ['text', 'json'], jobs: 'count', 'no-tests': 'none' },
  show: { format: ['text', 'svg', 'json'] },
  lsp: { stdio: 'none', clientProcessId: 'any' },
} satisfies Record<string, Flags>;

const ALL_FLAGS = [COMMON, ...Object.values<Flags>(COMMANDS)].flatMap((flags) =>
  Object.entries(flags),
);

export function parseCommandLine(typed: readonly string[]): Request {
  const words = withTwoDashes(typed);
  const valued = ALL_FLAGS.flatMap(([name, takes]) => (takes === 'none' ? [] : name));
  const options = Object.fromEntries(valued.map((name) => [name, { type: 'string' } as const]));
  const { tokens, positionals } = parseArgs({
    args: words,
    options,
    strict: false,
    allowPositionals: true,
    tokens: true,
  });
  const given = tokens.filter((token) => token.kind === 'option');
  const [command, ...paths] = positionals;
  const asks = (name: string, short: string) =>
    command === name || given.some((flag) => words[flag.index] === short || flag.name === name);
  if (asks('help', '-h') || asks('version', '-v'))
    return {
      command: asks('help', '-h') ? 'help' : 'version',
      paths,
      choices: {},
      flags: new Map(),
    };
  if (command === undefined) throw new UsageError('no command given; try slicelens --help');
  if (!Object.hasOwn(COMMANDS, command))
    throw new UsageError(`unknown command "${command}"; try slicelens ${adviceFor(command)}`);
  const name = command as keyof typeof COMMANDS;
  const allowed = new Map(Object.entries<Flags[string]>({ ...COMMON, ...COMMANDS[name] }));
  const flags = new Map<string, string>();
  for (const { name: flag, value, index } of given) {
    const takes = allowed.get(flag);
    if (!takes)
      throw new UsageError(
        `${name} has no flag ${typed[index]?.replace(/=.*/s, '')}; try slicelens --help`,
      );
    if (takes === 'none' && value !== undefined) throw new UsageError(`--${flag} takes no value`);
    if (takes !== 'none' && (value === undefined || value.startsWith('--')))
      throw new UsageError(`--${flag} needs a value`);
    if (typeof takes !== 'string' && !takes.includes(value ?? ''))
      throw new UsageError(`--${flag} must be one of ${takes.join(', ')}, not "${value}"`);
    if (takes === 'count' && !/^[1-9]\d*$/.test(value ?? ''))
      throw new UsageError(`--${flag} must be a number from 1 on, not "${value}"`);
    flags.set(flag, value ?? '');
  }
  if (name === 'lsp' && paths.length > 0) throw new UsageError('lsp takes no path');
  const tags = /(?:^|\s)--?tags=(\S*)/.exec(process.env.GOFLAGS ?? '')?.[1];
  const { choices, problems } = readChoices({ tags, ...Object.fromEntries(flags) });
  if (problems[0]) throw new UsageError(problems[0]);
  return { command: name, paths, choices, flags };
}

/** Go's own tools write `-tags`, so that is taken for `--tags`. After `--` all words are paths. */
function withTwoDashes(words: readonly string[]): string[] {
  const names = ['help', 'version', ...ALL_FLAGS.map(([name]) => name)];
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  return words.map((word, at) =>
    at < end && names.includes(/^-([^=]+)/.exec(word)?.[1] ?? '') ? `-${word}` : word,
  );
}

/** A path in the place of the command shows which one was left out. */
function adviceFor(word: string): string {
  if (/\.go:\d+$/.test(word)) return `show ${word}`;
  return /\.go$|^\.|[/\\]/.test(word) ? `check ${word}` : '--help';
}
