// The words and places that findings are told with.
import type { Location } from '../simulator/memory/object';
import { outermost, type Site, visibleSite } from '../simulator/memory/value';
import type { Simulation } from '../simulator/result';
import type { Keeping } from '../simulator/watch/marks';
import type { Node, Span } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import type { Place, Remark } from './rule';

const LONGEST_QUOTE = 40;

export function placeOf({ file, node }: Pick<Site, 'file' | 'node'>): Place {
  // A statement with a body is pointed at by its first line.
  const end = Math.min(
    node.end,
    Math.max(file.lines.endOf(file.lines.lineOf(node.start)), node.start),
  );
  return { file, start: node.start, end: 'body' in node ? end : node.end };
}

/** Where a finding about `site` goes: in the function that was simulated. */
export function ownPlace(site: Site): Place {
  return placeOf(outermost(site));
}

/** The steps that have a place, each once, at the innermost site that the user can open. */
export function story(...steps: [Site | undefined, string][]): Remark[] {
  const remarks = steps.flatMap(([site, message]) =>
    site ? { ...placeOf(visibleSite(site)), message } : [],
  );
  return remarks.filter(
    (a, at) =>
      remarks.findIndex(
        (b) => a.file === b.file && a.start === b.start && a.message === b.message,
      ) === at,
  );
}

export function siteIn({ info }: Simulation, node: Node): Site {
  return { node, file: info.home.file, caller: undefined, modelled: false };
}

/** Source text on one line, without control characters, and cut to `limit` characters. */
export function shortened(text: string, limit = LONGEST_QUOTE): string {
  const characters = [...text.replace(/\s+/g, ' ').replace(/[\p{Cc}\p{Cf}\p{Cs}]/gu, '\uFFFD')];
  return characters.length > limit
    ? `${characters.slice(0, limit - 1).join('')}…`
    : characters.join('');
}

export function quote(file: SourceFile, node: Span): string {
  return shortened(file.textOf(node));
}

export function quoteSite(site: Site): string {
  const { file, node } = visibleSite(site);
  return quote(file, node);
}

/** `line 12`, in the function that was simulated. */
export function lineOf(site: Site): string {
  const { file, node } = outermost(site);
  return `line ${file.lines.lineOf(node.start)}`;
}

/** `append`, `slices.Delete` or `r.Parse`: what the simulated function calls to get to `site`. */
export function actorAt(site: Site): string {
  const { file, node } = outermost(site);
  return quote(file, node.kind === 'call' ? node.callee : node);
}

/** The first argument of the call at `site`, as the user wrote it. */
export function baseAt(site: Site): string {
  const { file, node } = visibleSite(site);
  return quote(file, node.kind === 'call' ? (node.args[0] ?? node) : node);
}

export function originSite({ array }: { array: Location | undefined }): Site | undefined {
  const origin = array?.object.roots[0]?.origin;
  return origin?.kind === 'made' ? origin.site : undefined;
}

/** All of them lie inside one call, so the callee is told about it by itself. */
export function liesInOneCallee(...sites: (Site | undefined)[]): boolean {
  const calls = sites.flatMap((site) => (site ? visibleSite(site) : []));
  return calls.every(
    (site) =>
      site.caller !== undefined && outermost(site).node === outermost(calls[0] ?? site).node,
  );
}

/** It is the simulated function's own code, or a library's that it calls. */
export function isOwn(site: Site): boolean {
  return visibleSite(site).caller === undefined;
}

export const KEPT: Record<Keeping, string> = {
  returned: 'returned',
  stored: 'stored',
  collected: 'kept',
  sent: 'sent',
  goroutine: 'given to a goroutine',
  passed: 'passed on',
};
