// Decides which findings are reported: by the project's settings, and by `ignore` comments.
import { type Directive, directivesOf } from '../syntax/directives';
import type { SourceFile } from '../syntax/source-file';
import type { FileScope } from '../types/package';
import { lazy } from '../types/type';
import { rules } from './all';
import { ignoreFix, rulesNamedBy, silencersOf } from './ignore';
import type { Finding, Rule, Severity } from './rule';

/** The settings that apply to one file. */
export interface Policy {
  /** Nothing is reported in it. */
  readonly excluded: boolean;
  readonly severities: ReadonlyMap<string, Severity | 'off'>;
}

/** The id of findings about the comments themselves. */
export const DIRECTIVE_RULE = 'directive';

export const directiveTopic: Omit<Rule, 'check'> = {
  id: DIRECTIVE_RULE,
  severity: 'hint',
  doc: {
    summary: 'A `//slicelens:` comment is misspelt or has nothing to ignore.',
    why: 'A misspelt comment does nothing. An `ignore` that has outlived its finding will hide the next real one on that line.',
    bad: 'func add(s []int) []int {\n\t//slicelens:ignore append-fork\n\treturn append(s, 1)\n}',
    good: 'func add(s []int) []int {\n\treturn append(s, 1)\n}',
    quiet: [
      'A `//nolint` comment, which may be meant for another tool.',
      'An `ignore` in a file that does not parse.',
    ],
  },
};

/** `found` is what `checkUnit` gave for all the units of the file. The result is in source order. */
export function reported(
  { file }: FileScope,
  found: readonly Finding[],
  policy: Policy,
): Finding[] {
  if (policy.excluded) return [];
  const used = new Set<Directive>();
  const isWhole = lazy(true, () => file.problems().length === 0);
  const kept = found.filter((finding) => {
    const silencers = silencersOf(finding);
    for (const directive of silencers) used.add(directive);
    return silencers.length === 0;
  });
  return [
    ...kept.map((finding) => ({ ...finding, fixes: [...finding.fixes, ignoreFix(finding)] })),
    ...directivesOf(file).flatMap((directive) => {
      const message =
        mistakeIn(directive) ?? (used.has(directive) ? undefined : idle(directive, isWhole));
      return message === undefined ? [] : aboutDirective(file, directive, message);
    }),
  ]
    .flatMap((finding) => {
      const severity = policy.severities.get(finding.rule) ?? finding.severity;
      return severity === 'off' ? [] : { ...finding, severity };
    })
    .sort((a, b) => a.start - b.start || (a.rule < b.rule ? -1 : 1));
}

/** The fixes of a reported finding, without the last one, which only silences it. */
export function remediesOf<F>(finding: { rule: string; fixes: readonly F[] }): readonly F[] {
  return finding.rule === DIRECTIVE_RULE ? finding.fixes : finding.fixes.slice(0, -1);
}

function mistakeIn(directive: Directive): string | undefined {
  if (directive.verb === 'assume' || directive.verb === 'nolint') return undefined;
  if (directive.verb !== 'ignore')
    return `unknown directive "${directive.verb}"; use ignore or assume`;
  const named = rulesNamedBy(directive);
  if (named.length === 0) return 'name the rule to ignore, as in //slicelens:ignore append-fork';
  const stranger = named.find((id) => !rules.some((rule) => rule.id === id));
  return stranger && `there is no rule "${stranger}"`;
}

/** A half-typed statement takes findings away, and their comments are not to blame. */
function idle(directive: Directive, isWhole: () => boolean): string | undefined {
  return directive.verb === 'ignore' && isWhole()
    ? `there is no ${rulesNamedBy(directive).join(' or ')} finding here to ignore`
    : undefined;
}

function aboutDirective(file: SourceFile, directive: Directive, message: string): Finding {
  const { start, end, line, alone } = directive;
  const removal = alone
    ? { start: file.lines.startOf(line), end: file.lines.startOf(line + 1) }
    : { start: file.text.slice(0, start).trimEnd().length, end };
  return {
    file,
    start,
    end,
    rule: DIRECTIVE_RULE,
    severity: directiveTopic.severity,
    message,
    related: [],
    fixes: [
      { title: 'Remove the comment', nature: 'guess', edits: [{ file, ...removal, text: '' }] },
    ],
  };
}
