// Finds the `.slicelens.json` that governs a file, and works out what it means for that file.
import type { Policy } from '../../shared/rules/policy';
import type { SourceFile } from '../../shared/syntax/source-file';
import { type Config, CONFIG_NAME, type ConfigProblem, defaultConfig, parseConfig } from './config';
import { below, directoryOf, type FileSystem, joinPath, UnreadableFile, upwards } from './files';

/** Make a new one when a config file changes. */
export class Policies {
  /** The mistakes in the config files that have been read so far, by path. */
  readonly problems = new Map<string, readonly ConfigProblem[]>();
  private readonly configs = new Map<string, Config | undefined>();

  constructor(private readonly files: FileSystem) {}

  /** The nearest config file above the file applies, and no other. */
  policyOf(file: SourceFile): Policy {
    const directories = upwards(directoryOf(file.path));
    const home = directories.find((directory) => this.configIn(directory));
    const config = (home !== undefined && this.configIn(home)) || defaultConfig;
    const relative = home === undefined ? undefined : below(home, file.path);
    const excluded =
      (relative !== undefined && config.exclude.some((pattern) => pattern.test(relative))) ||
      (!config.include.includes('generated') && isGenerated(file)) ||
      (['vendor', 'testdata'] as const).some(
        (name) =>
          !config.include.includes(name) && (relative ?? file.path).split('/').includes(name),
      );
    return { excluded, severities: config.severities };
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
      this.problems.set(path, [{ line: 1, column: 1, message: error.message }]);
      return defaultConfig;
    }
  }
}

function isGenerated({ preamble }: SourceFile): boolean {
  return /^\uFEFF?\/\/ Code generated .* DO NOT EDIT\.\s*$/m.test(preamble);
}
