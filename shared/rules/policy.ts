// Decides which findings are reported: by the project's settings, and by `ignore` comments.
import { type Directive, directivesOf } from '../syntax/directives';
import type { SourceFile } from '../syntax/source-file';
import type { FileScope } from '../types/package';
import { rules } from './all';
import type { Finding, Fix, Severity } from './rule';

/** The settings that apply to one file. */
export interface Policy {
  /** Nothing is reported in it. */
  readonly excluded: boolean;
  readonly severities: ReadonlyMap<string, Severity | 'off'>;
}

/** The id of findings about the comments themselves. */
export const DIRECTIVE_RULE = 'directive';

/** `found` is what `checkUnit` gave for all the units of the file. The result is in source order. */
export function reported(
  { file }: FileScope,
  found: readonly Finding[],
  policy: Policy,
): Finding[] {
  if (policy.excluded) return [];
  const unused = new Set(directivesOf(file).filter(({ verb }) => verb === 'ignore'));
  const kept = found.filter((finding) => {
    const silencers = directivesOf(finding.file).filter((each) => silences(each, finding));
    for (const directive of silencers) unused.delete(directive);
    return silencers.length === 0;
  });
  const unknown = directivesOf(file).filter(({ verb }) => !/^(?:ignore|assume|nolint)$/.test(verb));
  return [
    ...kept.map((finding) => ({ ...finding, fixes: [...finding.fixes, ignoreFix(finding)] })),
    ...[...unused, ...unknown].map((directive) => aboutDirective(file, directive)),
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

function rulesNamedBy({ argument }: Directive): string[] {
  return argument.split(/\s/)[0]?.split(',').filter(Boolean) ?? [];
}

/** A comment covers its own line; on a line of its own, the next line that is not a comment. */
function silences(directive: Directive, { rule, file: { lines }, start }: Finding): boolean {
  if (
    directive.verb !== 'nolint' &&
    !(directive.verb === 'ignore' && rulesNamedBy(directive).includes(rule))
  )
    return false;
  let covered = directive.line;
  while (directive.alone && /^\s*\/\//.test(lines.textOf(covered))) covered++;
  return covered === lines.lineOf(start);
}

function ignoreFix({ file, start, rule }: Finding): Fix {
  const line = file.lines.lineOf(start);
  const indent = /^\s*/.exec(file.lines.textOf(line))?.[0] ?? '';
  const at = file.lines.startOf(line);
  const text = `${indent}//slicelens:ignore ${rule}${file.lineBreak}`;
  return {
    title: `Ignore ${rule} here`,
    nature: 'guess',
    edits: [{ file, start: at, end: at, text }],
  };
}

function aboutDirective(file: SourceFile, directive: Directive): Finding {
  const { start, end, line, alone } = directive;
  const removal = alone
    ? { start: file.lines.startOf(line), end: file.lines.startOf(line + 1) }
    : { start: file.text.slice(0, start).trimEnd().length, end };
  return {
    file,
    start,
    end,
    rule: DIRECTIVE_RULE,
    severity: 'hint',
    message: complaintAbout(directive),
    related: [],
    fixes: [
      { title: 'Remove the comment', nature: 'guess', edits: [{ file, ...removal, text: '' }] },
    ],
  };
}

function complaintAbout(directive: Directive): string {
  if (directive.verb !== 'ignore')
    return `unknown directive "${directive.verb}"; use ignore or assume`;
  const named = rulesNamedBy(directive);
  const stranger = named.find((id) => !rules.some((rule) => rule.id === id));
  if (named.length === 0) return 'name the rule to ignore, as in //slicelens:ignore append-fork';
  return stranger === undefined
    ? `there is no ${named.join(' or ')} finding here to ignore`
    : `there is no rule "${stranger}"`;
}
