// A cap can depend on how the program is built. Views lead with what a plain `go run` gives.
import { valuesOf } from '../simulator/facts/quantity';
import type { TermIn } from '../simulator/facts/scene';
import type { Visit } from '../simulator/result';

export interface Lead {
  readonly visits: readonly Visit[];
  /** Which builds they stand for. `debug` is also `-race`, and leads if the plain one is unclear. */
  readonly build: 'every' | 'plain' | 'debug';
}

export function leadOf(visits: readonly Visit[]): Lead {
  for (const build of ['plain', 'debug'] as const) {
    const taken = visits.filter(({ after }) => after[`${build}Build`]);
    if (taken.length === visits.length) break;
    if (taken.length > 0) return { visits: taken, build };
  }
  return { visits, build: 'every' };
}

/** The words that limit a claim to the lead's build. */
export function buildNote({ build }: Pick<Lead, 'build'>): string {
  return { every: '', plain: ' in a plain build', debug: ' with -race' }[build];
}

/** "4 (1 with -race)", if the build is all that the number depends on. */
export function byBuild(visits: readonly Visit[], termIn: TermIn): string | undefined {
  const [plain, debug] = (['plainBuild', 'debugBuild'] as const).map((build) =>
    valuesOf(
      visits.filter(({ after }) => after[build]),
      termIn,
    ),
  );
  if (plain?.length !== 1 || debug?.length !== 1 || plain[0] === debug[0]) return undefined;
  return `${plain[0]} (${debug[0]} with -race)`;
}
