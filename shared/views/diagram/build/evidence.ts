// The hazards behind the findings of a statement. A picture draws them only as what may happen,
// and only where a rule has reported them, so that it raises no alarm of its own.
import { ancestry, type HeapObject, type Location } from '../../../simulator/memory/object';
import type { Site } from '../../../simulator/memory/value';
import { type Hazard, hazardsOf } from '../../../simulator/watch/hazards';
import { areRelated } from '../../../simulator/watch/marks';
import type { Scene } from './scene';
import { liesIn } from './source';

export type Setting = Pick<Scene, 'simulation' | 'visit' | 'findings'>;

export function isReported({ findings }: Setting, ...rules: string[]): boolean {
  return findings.some(({ rule }) => rules.includes(rule));
}

/** Those of which one of the `sites` lies in the statement. */
export function evidenceFor<Kind extends Hazard['kind']>(
  setting: Setting,
  rule: string,
  kind: Kind,
  sites: (hazard: Extract<Hazard, { kind: Kind }>) => (Site | undefined)[],
): Extract<Hazard, { kind: Kind }>[] {
  return isReported(setting, rule)
    ? hazardsOf(setting.simulation, kind).filter((hazard) =>
        sites(hazard).some((site) => liesIn(setting.visit, site)),
      )
    : [];
}

/** A hazard may come from another pass over a loop, which had its own objects for the same arrays. */
export function areKin(a: Location | undefined, b: Location | undefined): boolean {
  if (!a || !b) return false;
  const twins = ({ origin: x }: HeapObject, { origin: y }: HeapObject) =>
    x.kind === 'input' && y.kind === 'input'
      ? x.variable === y.variable && x.path === y.path
      : (x.kind === 'made' || x.kind === 'result') &&
        y.kind === x.kind &&
        x.site.node === y.site.node &&
        x.site.caller?.node === y.site.caller?.node;
  return (
    areRelated(a, b) || ancestry(a.object).some((x) => ancestry(b.object).some((y) => twins(x, y)))
  );
}
