// Findings as plain data that can be printed without their files.
import type { Finding, Fix, Place, Severity } from '../../shared/rules/rule';
import type { Position } from '../../shared/syntax/lines';
import type { SourceFile } from '../../shared/syntax/source-file';
import type { FileScope } from '../../shared/types/package';
import { unitAt } from '../../shared/types/units';
import { digestOf } from './digest';
import { type Excerpt, excerptOf } from './excerpt';

export interface Point {
  readonly line: number;
  /** In bytes, from 1. */
  readonly column: number;
  readonly character: Position['character'];
}

export interface PlaceRecord {
  /** The digest is that of the text which the offsets refer to. */
  readonly file: { readonly path: string; readonly digest: string };
  readonly start: number;
  readonly end: number;
  readonly from: Point;
  readonly to: Point;
}

export interface RemarkRecord extends PlaceRecord {
  readonly message: string;
  readonly excerpt: Excerpt;
}

export interface FixRecord extends Omit<Fix, 'edits'> {
  readonly edits: readonly (PlaceRecord & { readonly text: string })[];
}

export interface FindingRecord extends RemarkRecord {
  readonly rule: string;
  readonly severity: Severity;
  readonly related: readonly RemarkRecord[];
  readonly fixes: readonly FixRecord[];
  /** Names it within its file by what outlasts edits nearby: its rule, function and code. */
  readonly anchor: string;
}

export function recordsOf(scope: FileScope, findings: readonly Finding[]): FindingRecord[] {
  const counts = new Map<string, number>();
  return findings.map((finding) => {
    const code = finding.file.textOf(finding).replace(/\s+/g, '');
    const likeness = `${finding.rule} ${unitAt(scope, finding.start)?.name ?? ''} ${code}`;
    const count = (counts.get(likeness) ?? 0) + 1;
    counts.set(likeness, count);
    return recordOf(finding, `${likeness} ${count}`);
  });
}

function recordOf(finding: Finding, anchor: string): FindingRecord {
  const { rule, severity, related, fixes } = finding;
  return {
    ...remarkRecord(finding),
    rule,
    severity,
    related: related.map(remarkRecord),
    fixes: fixes.map(({ title, nature, edits }) => ({
      title,
      nature,
      edits: edits.map((edit) => ({ ...placeRecord(edit), text: edit.text })),
    })),
    anchor,
  };
}

function remarkRecord(remark: Place & { readonly message: string }): RemarkRecord {
  return { ...placeRecord(remark), message: remark.message, excerpt: excerptOf(remark) };
}

function placeRecord({ file, start, end }: Place): PlaceRecord {
  const pointAt = (offset: number) => ({
    line: file.lines.lineOf(offset),
    column: file.lines.byteColumnOf(offset),
    character: file.lines.positionOf(offset).character,
  });
  return { file: identityOf(file), start, end, from: pointAt(start), to: pointAt(end) };
}

const identities = new WeakMap<SourceFile, PlaceRecord['file']>();

function identityOf(file: SourceFile): PlaceRecord['file'] {
  let identity = identities.get(file);
  if (!identity)
    identities.set(file, (identity = { path: file.path, digest: digestOf(file.text) }));
  return identity;
}
