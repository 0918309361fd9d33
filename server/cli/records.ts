// Findings as plain data that can be printed without their files.
import { createHash } from 'node:crypto';
import type { Finding, Fix, Place, Severity } from '../../shared/rules/rule';
import type { Position } from '../../shared/syntax/lines';
import type { SourceFile } from '../../shared/syntax/source-file';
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
  /** The function that holds it, and its code without white space: what outlasts edits nearby. */
  readonly anchor: string;
}

export function recordOf(finding: Finding, holder: string): FindingRecord {
  const { rule, severity, related, fixes, file } = finding;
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
    anchor: `${holder} ${file.textOf(finding).replace(/\s+/g, '')}`,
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

export function digestOf(text: string): string {
  return createHash('sha256').update(text, 'utf16le').digest('hex');
}
