// What the watchers of one simulation have found. Nothing here is taken back when a pass is.
import type { Expression, For, Node, Range } from '../../syntax/ast';
import type { Location } from '../memory/object';
import { outermost, type Site, type SliceValue } from '../memory/value';
import type { Condition } from '../numbers/condition';
import type { Frame } from '../run/frame';
import type { CopyWrite, Hazard } from './hazards';
import type { Home } from './homes';

export interface RunningLoop {
  node: For | Range;
  frame: Frame;
  /** The slice that it goes through, as written. */
  subject: Expression | undefined;
  /** Where that lies, if a callee can reach it. */
  location: Location | undefined;
  /** The header that a range loop took from a local variable, which others may share. */
  header: SliceValue | undefined;
}

export interface Demand {
  site: Site;
  condition: Condition;
}

export class Watch {
  readonly hazards: Hazard[] = [];
  /**
   * In the simulated function: the checks that some path passed, the calls that returned, and each
   * `&&` or `||` that its left side decided.
   */
  readonly survived = new Set<Node>();
  readonly copyWrites: CopyWrite[] = [];
  /** The checks of the simulated function that its inputs may fail. */
  readonly demands = new Map<Node, Demand>();
  /** The fields and map entries that slices were taken from. */
  readonly homesByText = new Map<string, Home[]>();
  loops: readonly RunningLoop[] = [];
  takesPointers = false;
  /** Counts the statements that could spoil anything that an earlier iteration kept. */
  spoilers = 0;
  /** Counts all appends. One that extends a whole slice can spoil only what was made of that slice. */
  appends = 0;
  /** Counts the branches that a proviso kept a mark out of. */
  exclusions = 0;
  /** Set during the extra iteration that looks for harm across iterations: the id at its start. */
  replayStart: number | undefined;
  private readonly reported = new Set<string>();

  forgetSurvivorsAfter(count: number): void {
    for (const node of [...this.survived].slice(count)) this.survived.delete(node);
  }

  /** Hazards of one kind, place and `detail` are reported once. Returns whether this one is new. */
  report(hazard: Hazard, ...detail: (Site | string | boolean | undefined)[]): boolean {
    let key = `${hazard.kind} ${placeKey(hazard.site)}`;
    for (const part of detail) key += ` ${typeof part === 'object' ? placeKey(part) : part}`;
    if (this.reported.has(key)) return false;
    this.reported.add(key);
    this.hazards.push(hazard);
    return true;
  }
}

function placeKey(site: Site): string {
  return `${site.node.start}-${site.node.end}<${outermost(site).node.start}`;
}
