// `slicelens show`: the memory diagram of one line.
import fs from 'node:fs';
import { checkUnit } from '../../shared/rules/check';
import { reported } from '../../shared/rules/policy';
import { simulateUnit } from '../../shared/simulator/simulate';
import type { FileScope } from '../../shared/types/package';
import { diagramToSvg } from '../../shared/views/diagram/draw/svg';
import { diagramToText } from '../../shared/views/diagram/draw/text';
import { type Analyst, explore } from '../../shared/views/diagram/explore/explore';
import type { Place } from '../../shared/views/diagram/model';
import { absolutePath, isDirectory } from '../workspace/disk';
import { UnreadableFile } from '../workspace/files';
import { Policies } from '../workspace/policies';
import type { Workspace } from '../workspace/workspace';
import { type Request, UsageError } from './arguments';
import { complain, jsonLine, plain, print, Status } from './terminal';

const [NARROWEST, USUAL_WIDTH] = [60, 100];

export function show(workspace: Workspace, { paths, flags }: Request): Status {
  const [, name, digits] =
    (paths.length === 1 && /^(.+?):(\d+)(?::\d+)?$/s.exec(paths[0] ?? '')) || [];
  if (name === undefined) throw new UsageError('show needs one FILE:LINE, such as main.go:12');
  const scope = scopeOf(workspace, name);
  const { lines } = scope.file;
  const line = Number(digits);
  if (line < 1 || line > lines.count)
    throw new UsageError(`${name} has no line ${digits}; its last is ${lines.count}`);
  const [problem] = scope.file.problems();
  if (problem)
    complain(
      `${name}:${lines.lineOf(problem.offset)}:${lines.byteColumnOf(problem.offset)}: ${problem.message}`,
    );

  const position = lines.positionOf(lines.endOf(line));
  const answer = explore(analystOf(workspace), scope, { file: scope.file.path, position });
  if (answer.kind === 'empty') throw new UsageError(`${name}:${line}: ${answer.message}`);
  const { diagram } = answer;
  const format = flags.get('format');
  const width = Math.max(Math.min(process.stdout.columns || USUAL_WIDTH, USUAL_WIDTH), NARROWEST);
  if (format === 'json') print(jsonLine(withGoPlaces(workspace, diagram)));
  else if (format === 'svg') print(diagramToSvg(diagram));
  else print(diagramToText(diagram, width).split('\n').map(plain).join('\n'));
  return problem ? Status.failed : Status.clean;
}

function scopeOf(workspace: Workspace, name: string): FileScope {
  const path = absolutePath(name);
  if (!fs.existsSync(path)) throw new UsageError(`${name}: no such file or directory`);
  if (isDirectory(path) || !path.endsWith('.go')) throw new UsageError(`${name}: not a Go file`);
  try {
    return workspace.scopeOf(path);
  } catch (error) {
    throw error instanceof UnreadableFile ? new UsageError(`${name}: ${error.message}`) : error;
  }
}

function analystOf({ files }: Workspace): Analyst {
  const policies = new Policies(files);
  return {
    simulationsOf: simulateUnit,
    findingsIn(unit) {
      const found = checkUnit(simulateUnit(unit, { recording: 'events' }));
      return reported(unit.home, found, policies.policyOf(unit.home.file));
    },
  };
}

/** Places as in the JSON of the other commands: counted from 1, and columns in bytes. */
function withGoPlaces(workspace: Workspace, value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((each) => withGoPlaces(workspace, each));
  if (!('file' in value))
    return Object.fromEntries(
      Object.entries(value).map(([key, each]) => [key, withGoPlaces(workspace, each)]),
    );
  const { file, start, end, ...rest } = value as Place;
  const { lines } = workspace.scopeOf(file).file;
  const [column, endColumn] = [start, end].map((at) => lines.byteColumnOf(lines.offsetOf(at)));
  return { file, line: start.line + 1, column, endLine: end.line + 1, endColumn, ...rest };
}
