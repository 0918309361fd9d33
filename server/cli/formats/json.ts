// Findings as JSON, one a line.
import { automaticFix } from '../../../shared/rules/apply';
import { displayPath } from '../patterns';
import type { FindingRecord, PlaceRecord } from '../records';
import { jsonLine, print } from '../terminal';
import type { Report } from './report';

export function jsonReport(): Report {
  return { add: (finding) => print(jsonLine(toJson(finding))), end: () => undefined };
}

function toJson(finding: FindingRecord): object {
  const { rule, severity, message, related, fixes } = finding;
  return {
    ...placeJson(finding),
    rule,
    severity,
    message,
    related: related.map((remark) => ({ ...placeJson(remark), message: remark.message })),
    fixes: fixes.map(({ title, edits }) => ({
      title,
      automatic: edits === automaticFix(finding),
      edits: edits.map((edit) => ({ ...placeJson(edit), text: edit.text })),
    })),
  };
}

function placeJson({ file, from, to }: PlaceRecord): object {
  return {
    file: displayPath(file.path),
    line: from.line,
    column: from.column,
    endLine: to.line,
    endColumn: to.column,
  };
}
