// Reads the platform and build tags from the Go extension's settings, so that they are set once.
import { fieldOf, type Settings } from '../shared/protocol/settings';

export function withGoDefaults(own: Settings, read: (key: string) => unknown): Settings {
  const gopls = read('gopls');
  const environments = [fieldOf(gopls, 'build.env'), read('go.toolsEnvVars')];
  const variable = (name: string) => firstText(environments.map((each) => fieldOf(each, name)));
  const tags = firstText([
    tagsIn(fieldOf(gopls, 'build.buildFlags')),
    tagsIn(read('go.buildFlags')),
    read('go.buildTags'),
    tagsIn(variable('GOFLAGS').split(/\s+/)),
  ]);
  return {
    ...own,
    goos: own.goos || variable('GOOS'),
    goarch: own.goarch || variable('GOARCH'),
    buildTags: own.buildTags || tags,
  };
}

function tagsIn(flags: unknown): string | undefined {
  if (!Array.isArray(flags)) return undefined;
  return /^--?tags[=\s]["']?([^"'\n]*)/m.exec(flags.join('\n'))?.[1];
}

function firstText(values: readonly unknown[]): string {
  return values.find((value): value is string => typeof value === 'string' && value !== '') ?? '';
}
