// The one schema of the editor settings. The manifest repeats it, and a test keeps the two equal.
import { ARCHITECTURES, NEWEST_RELEASE, SYSTEMS } from '../runtime/target';

export const SECTION = 'slicelens';

/** Before it, growth is known only as a bound. */
const OLDEST_EXACT_RELEASE = 18;

/** The versions worth offering, the newest first. */
export const GO_VERSIONS = Array.from(
  { length: NEWEST_RELEASE - OLDEST_EXACT_RELEASE + 1 },
  (_, age) => `1.${NEWEST_RELEASE - age}`,
);

export const settingsSchema = {
  enable: {
    type: 'boolean',
    default: true,
    markdownDescription: 'Show hints, hovers, lenses and findings.',
  },
  goVersion: {
    type: 'string',
    default: '',
    pattern: '^(?:(?:go)?1\\.\\d+(?:(?:\\.|rc|beta)\\d+)?)?$',
    patternErrorMessage: 'Write a version like 1.24, or nothing.',
    markdownDescription:
      'The toolchain version whose `append` is modelled, such as `1.24`. When empty: the installed Go, or the version in `go.mod` if that is newer.',
  },
  goos: {
    type: 'string',
    default: '',
    enum: ['', ...[...SYSTEMS].sort()],
    markdownDescription:
      "The `GOOS` that selects files. When empty: the Go extension's, else that of `go env`.",
  },
  goarch: {
    type: 'string',
    default: '',
    enum: ['', ...[...ARCHITECTURES].sort()],
    markdownDescription:
      "The `GOARCH` that selects files and decides element sizes. When empty: the Go extension's, else that of `go env`.",
  },
  buildTags: {
    type: 'string',
    default: '',
    markdownDescription: "Build tags, separated by commas. When empty: the Go extension's.",
  },
  hints: {
    type: 'string',
    default: 'informative',
    enum: ['informative', 'all', 'off'],
    enumDescriptions: [
      'Leave out what only repeats its statement.',
      'Show all that is known of each slice that is set.',
      'Show no hints.',
    ],
    markdownDescription: 'Hints at the end of each line that sets a slice.',
  },
  hovers: {
    type: 'boolean',
    default: true,
    markdownDescription: 'Explain slices, arrays, `append`, `make` and `copy` on hover.',
  },
  lenses: {
    type: 'boolean',
    default: true,
    markdownDescription:
      "Say above a function what it does to its callers' slices, and above a loop what it allocates.",
  },
  diagnostics: {
    type: 'boolean',
    default: true,
    markdownDescription: 'Report slice bugs. Rules are configured in `.slicelens.json`.',
  },
} as const;

type Schema = typeof settingsSchema;

export type Settings = {
  readonly [Key in keyof Schema]: Schema[Key]['type'] extends 'boolean' ? boolean : string;
};

/** Takes the settings with or without their section. A value of the wrong type counts as unset. */
export function readSettings(written: unknown): Settings {
  const values = fieldOf(written, SECTION) ?? written;
  const entries = Object.entries(settingsSchema).map(([key, schema]) => {
    const value = fieldOf(values, key);
    return [key, typeof value === schema.type ? value : schema.default];
  });
  return Object.fromEntries(entries) as Settings;
}

export function fieldOf(holder: unknown, key: string): unknown {
  return typeof holder === 'object' && holder !== null ? Reflect.get(holder, key) : undefined;
}
