// Finds the `.slicelens.json` that governs a file, and works out what it means for that file.
import type { Policy } from '../../shared/rules/policy';
import type { SourceFile } from '../../shared/syntax/source-file';
import { type Config, CONFIG_NAME, type ConfigProblem, defaultConfig, parseConfig } from './config';
import {
  below,
  directoryOf,
  type FileSystem,
  joinPath,
  readIfPossible,
  UnreadableFile,
  upwards,
} from './files';

/** Why nothing is reported in a file: it is of a quiet kind, or a pattern matches it. */
export type Exclusion = Config['include'][number] | 'pattern';

/** Make a new one when a config file changes. */
export class Policies {
  /** The mistakes in the config files that have been read so far, by path. */
  readonly problems = new Map<string, readonly ConfigProblem[]>();
  private readonly configs = new Map<string, Config | undefined>();
  private readonly modules = new Map<string, boolean>();

  constructor(private readonly files: FileSystem) {}

  policyOf(file: SourceFile): Policy {
    const { severities } = this.governing(file.path).config;
    return { excluded: this.exclusionOf(file) !== undefined, severities };
  }

  /** Without a preamble, only the path is judged. */
  exclusionOf({ path, preamble = '' }: { path: string; preamble?: string }): Exclusion | undefined {
    const { home, config } = this.governing(path);
    const relative = home === undefined ? undefined : below(home, path);
    if (relative !== undefined && config.exclude.some((pattern) => pattern.test(relative)))
      return 'pattern';
    if (!config.include.includes('generated') && isGenerated(preamble)) return 'generated';
    return (['vendor', 'testdata'] as const).find(
      (name) =>
        !config.include.includes(name) &&
        (relative ?? path).split('/').includes(name) &&
        this.withinModule(path).split('/').includes(name),
    );
  }

  /** The nearest config file above the file applies, and no other. */
  private governing(path: string): { home: string | undefined; config: Config } {
    const home = upwards(directoryOf(path)).find((directory) => this.configIn(directory));
    return { home, config: (home !== undefined && this.configIn(home)) || defaultConfig };
  }

  /** From the outermost go.mod on: a project may well be checked out under some `vendor`. */
  private withinModule(path: string): string {
    const root = upwards(directoryOf(path)).findLast((directory) => {
      if (!this.modules.has(directory)) {
        const text = readIfPossible(this.files, joinPath(directory, 'go.mod'));
        this.modules.set(directory, text !== undefined);
      }
      return this.modules.get(directory);
    });
    return (root !== undefined && below(root, path)) || path;
  }

  private configIn(directory: string): Config | undefined {
    if (!this.configs.has(directory))
      this.configs.set(directory, this.load(joinPath(directory, CONFIG_NAME)));
    return this.configs.get(directory);
  }

  private load(path: string): Config | undefined {
    try {
      const text = this.files.read(path);
      if (text === undefined) return undefined;
      const { config, problems } = parseConfig(text);
      if (problems.length > 0) this.problems.set(path, problems);
      return config;
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      this.problems.set(path, [
        { line: 1, column: 1, position: { line: 0, character: 0 }, message: error.message },
      ]);
      return defaultConfig;
    }
  }
}

function isGenerated(preamble: string): boolean {
  return /^\uFEFF?\/\/ Code generated .* DO NOT EDIT\.\s*$/m.test(preamble);
}
