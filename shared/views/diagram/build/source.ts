// Pieces of the source as a diagram refers to them, and the sentences that it makes of them.
import { shortened } from '../../../rules/story';
import { type Site, visibleSite } from '../../../simulator/memory/value';
import type { Visit } from '../../../simulator/result';
import type { Expression, Node, Span } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import { encloses } from '../../../syntax/walk';
import { unitAt } from '../../../types/units';

import type { Phrase, Place, Sentence, Tone } from '../model';

export function placeOf({ path, lines }: SourceFile, { start, end }: Span): Place {
  return { file: path, start: lines.positionOf(start), end: lines.positionOf(end) };
}

/** The text that a visit stands for: of a function or a loop, only the head. */
export function spanOf({ node, activation: { info, routine } }: Visit): Span {
  if (node.kind === 'range') return { start: node.start, end: node.subject.end };
  if (node !== routine.body) return node;
  return {
    start: (routine.literal ?? unitAt(info.home, node.start) ?? node).start,
    end: node.start,
  };
}

export function assignedIn(node: Node): readonly Expression[] {
  return node.kind === 'assignment' ? node.targets : node.kind === 'update' ? [node.target] : [];
}

/** The site lies in the visit's text, or in something that is called from there. */
export function liesIn(visit: Visit, site: Site | undefined): boolean {
  if (!site) return false;
  const here = site.file === visit.activation.info.home.file && encloses(spanOf(visit), site.node);
  return here || liesIn(visit, site.caller);
}

/** Like `in.Scan on line 6`, or just `line 6` for what is not a call. */
export function actorOf(site: Site, home: SourceFile): Phrase {
  const { file, node } = visibleSite(site);
  const line = lineOfSite(site, home);
  return node.kind === 'call' ? [code(quoted(file, node.callee, 40)), ` on ${line}`] : [line];
}

export function placeOfSite(site: Site): Place {
  const { file, node } = visibleSite(site);
  return placeOf(file, node);
}

/** `line 6`, or `io.go:6` for a site outside `home`. */
export function lineOfSite(site: Site, home: SourceFile): string {
  const { file, node } = visibleSite(site);
  const line = file.lines.lineOf(node.start);
  return file.path === home.path ? `line ${line}` : `${file.path.replace(/.*[/\\]/, '')}:${line}`;
}

/** On one line, and cut short if it is long. */
export function quoted(file: SourceFile, span: Span, longest = 60): string {
  return shortened(
    file
      .textOf(span)
      .slice(0, 16 * longest)
      .trim(),
    longest,
  );
}

type Part = Phrase[number] | Phrase;

export function code(text: string): { code: string } {
  return { code: text };
}

function sentenceIn(tone: Tone) {
  return (texts: TemplateStringsArray, ...parts: Part[]): Sentence => ({
    tone,
    phrase: texts
      .flatMap((text, at) => [text, parts[at] ?? ''].flat())
      .filter((part) => part !== ''),
  });
}

export const say = sentenceIn('plain');
export const warn = sentenceIn('warning');
export const alarm = sentenceIn('panic');

/** `a`, `a and b`, `a, b and 3 more`. */
export function listed(names: readonly string[]): Phrase {
  const all = [...new Set(names)];
  const shown: Part[] =
    all.length > 3 ? [...all.slice(0, 2).map(code), `${all.length - 2} more`] : all.map(code);
  return shown.flatMap((name, at) =>
    [at === 0 ? '' : at === shown.length - 1 ? ' and ' : ', ', name].flat(),
  );
}
