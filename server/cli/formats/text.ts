// Findings for people: each tells its story on the quoted source lines.
import { automaticFix } from '../../../shared/rules/apply';
import { remediesOf } from '../../../shared/rules/policy';
import { SEVERITIES, type Severity } from '../../../shared/rules/rule';
import { widthOf } from '../excerpt';
import { displayPath } from '../patterns';
import type { FindingRecord, PlaceRecord, RemarkRecord } from '../records';
import { plain, print, type Style, styled } from '../terminal';
import type { Report } from './report';

const COLOURS: Record<Severity, Style> = {
  error: 'red',
  warning: 'yellow',
  info: 'blue',
  hint: 'green',
};

export function textReport(): Report {
  const counts = new Map<Severity, number>();
  let fixable = 0;
  return {
    add(finding) {
      counts.set(finding.severity, (counts.get(finding.severity) ?? 0) + 1);
      if (automaticFix(finding).length > 0) fixable++;
      print(`${[headline(finding), ...storyLines(finding)].join('\n')}\n\n`);
    },
    end() {
      const totals = SEVERITIES.flatMap((severity) => {
        const count = counts.get(severity);
        return count ? `${count} ${severity}${count > 1 && severity !== 'info' ? 's' : ''}` : [];
      });
      const offer = fixable > 0 ? ` (${fixable} fixable with --fix)` : '';
      if (totals.length > 0) print(`${styled('bold', totals.join(', '))}${offer}\n`);
    },
  };
}

function headline(finding: FindingRecord): string {
  const { severity, message, rule } = finding;
  return [
    styled('bold', `${placeOf(finding)}:`),
    styled(COLOURS[severity], `${severity}:`),
    plain(message),
    styled('dim', `[${rule}]`),
  ].join(' ');
}

function placeOf({ file, from }: PlaceRecord): string {
  return `${displayPath(file.path)}:${from.line}:${from.column}`;
}

function storyLines(finding: FindingRecord): string[] {
  const story = storyOf(finding);
  const digits = Math.max(...story.map(({ from }) => String(from.line).length));
  const margin = (number: number | '', bar = '|') =>
    styled('dim', `${String(number).padStart(digits + 2)} ${bar} `);
  const indent = Math.min(...story.map(({ excerpt }) => excerpt.join('').search(/[^ ]|$/)));
  const lines = story.flatMap((remark, at) => {
    const previous = story[at - 1];
    const [before, marked] = remark.excerpt;
    const source = remark.excerpt.join('');
    const moved = remark.file.path !== (previous ?? finding).file.path;
    const repeated =
      !moved && previous?.from.line === remark.from.line && previous.excerpt.join('') === source;
    const main = isAt(remark, finding);
    const marks = (main ? '^' : '-').repeat(Math.max(widthOf(plain(marked)), 1));
    return [
      ...(moved ? [margin('', '>') + styled('bold', placeOf(remark))] : []),
      ...(repeated ? [] : [margin(remark.from.line) + plain(source.slice(indent))]),
      margin('') +
        ' '.repeat(widthOf(plain(before.slice(indent)))) +
        styled(main ? COLOURS[finding.severity] : 'cyan', `${marks} ${remark.message}`.trimEnd()),
    ];
  });
  const [fix] = remediesOf(finding);
  const label = automaticFix(finding).length > 0 ? 'fix:' : 'try:';
  return fix
    ? [...lines, `${margin('', '=')}${styled('green', label)} ${plain(fix.title)}`]
    : lines;
}

/** The related places in their own order, with the finding's among them. */
function storyOf(finding: FindingRecord): readonly RemarkRecord[] {
  const { related, file, start } = finding;
  if (related.some((remark) => isAt(remark, finding))) return related;
  const later = related.findIndex((each) => each.file.path === file.path && each.start > start);
  return related.toSpliced(later < 0 ? related.length : later, 0, { ...finding, message: '' });
}

function isAt(a: PlaceRecord, b: PlaceRecord): boolean {
  return a.file.path === b.file.path && a.start === b.start && a.end === b.end;
}
