// Findings as one SARIF 2.1.0 log.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../../package.json';
import { rulePage, type Topic, topics } from '../../../shared/rules/page';
import { remediesOf } from '../../../shared/rules/policy';
import type { Severity } from '../../../shared/rules/rule';
import { digestOf } from '../digest';
import { displayPath } from '../patterns';
import type { FindingRecord, FixRecord, PlaceRecord } from '../records';
import { jsonLine, print } from '../terminal';
import type { Report } from './report';

const LEVELS: Record<Severity, string> = {
  error: 'error',
  warning: 'warning',
  info: 'note',
  hint: 'note',
};
const SCHEMA = 'https://json.schemastore.org/sarif-2.1.0.json';
const ROOT = '%SRCROOT%';

export function sarifReport(): Report {
  const results: object[] = [];
  return {
    add: (finding) => void results.push(resultOf(finding)),
    end(problems) {
      const notifications = problems.map((text) => ({ level: 'error', message: messageOf(text) }));
      const run = {
        tool: { driver: { name: 'SliceLens', version, rules: topics.map(descriptorOf) } },
        invocations: [
          { executionSuccessful: problems.length === 0, toolExecutionNotifications: notifications },
        ],
        originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(process.cwd() + path.sep).href } },
        columnKind: 'utf16CodeUnits',
        results,
      };
      print(jsonLine({ $schema: SCHEMA, version: '2.1.0', runs: [run] }));
    },
  };
}

function descriptorOf(topic: Topic): object {
  const { id, severity, doc } = topic;
  return {
    id,
    shortDescription: { text: doc.summary },
    fullDescription: { text: doc.why },
    help: {
      text: `${doc.why}\n\nFor examples: slicelens explain ${id}`,
      markdown: rulePage(topic),
    },
    defaultConfiguration: { level: LEVELS[severity] },
  };
}

function resultOf(finding: FindingRecord): object {
  const { rule, severity, message, related, file, anchor } = finding;
  const identity = `${artifactOf(file.path).uri} ${anchor}`;
  return {
    ruleId: rule,
    ruleIndex: topics.findIndex(({ id }) => id === rule),
    level: LEVELS[severity],
    message: messageOf(message),
    locations: [locationOf(finding)],
    relatedLocations: related.map((remark, at) => ({
      id: at + 1,
      ...locationOf(remark),
      message: messageOf(remark.message),
    })),
    fixes: remediesOf(finding).map(fixOf),
    partialFingerprints: { 'slicelens/v1': digestOf(identity) },
    properties: { severity },
  };
}

function fixOf({ title, edits }: FixRecord): object {
  const paths = new Set(edits.map(({ file }) => file.path));
  return {
    description: messageOf(title),
    artifactChanges: [...paths].map((each) => ({
      artifactLocation: artifactOf(each),
      replacements: edits
        .filter(({ file }) => file.path === each)
        .map((edit) => ({ deletedRegion: regionOf(edit), insertedContent: { text: edit.text } })),
    })),
  };
}

/** In a message, braces would start a placeholder, and `[a](b)` a link. */
function messageOf(text: string): object {
  return { text: text.replace(/[{}]/g, '$&$&').replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]') };
}

function locationOf(place: PlaceRecord): object {
  return {
    physicalLocation: { artifactLocation: artifactOf(place.file.path), region: regionOf(place) },
  };
}

function artifactOf(file: string): { uri: string; uriBaseId?: string } {
  const shown = displayPath(file);
  return path.isAbsolute(shown)
    ? { uri: pathToFileURL(shown).href }
    : { uri: shown.split(path.sep).map(encodeURIComponent).join('/'), uriBaseId: ROOT };
}

function regionOf({ from, to }: PlaceRecord): object {
  return {
    startLine: from.line,
    startColumn: from.character + 1,
    endLine: to.line,
    endColumn: to.character + 1,
  };
}
