// The request of the memory diagram. The engine names files by path, and the editor by URI.
import { type Connection, RequestType } from 'vscode-languageserver';
import {
  DIAGRAM_REQUEST,
  type DiagramAnswer,
  type DiagramQuery,
} from '../../shared/protocol/diagram';
import { explore } from '../../shared/views/diagram/explore/explore';
import { readChoices } from '../workspace/choices';
import type { Session } from './session';
import { pathOf } from './uris';

const REQUEST = new RequestType<DiagramQuery, DiagramAnswer, void>(DIAGRAM_REQUEST);

export function provideDiagram(connection: Connection, session: Session): void {
  connection.onRequest(REQUEST, async (query): Promise<DiagramAnswer> => {
    if (typeof query?.file !== 'string' || !Number.isInteger(query.position?.line))
      return { kind: 'empty', message: 'A diagram needs a file and a position.' };
    const { go, arch } = query.whatIf ?? {};
    const {
      choices,
      problems: [problem],
    } = readChoices({ go, arch });
    if (problem) return { kind: 'empty', message: problem };
    const answer = await session.settled((): DiagramAnswer => {
      const scope = session.scopeOf(query.file, go || arch ? choices : undefined);
      return scope
        ? explore(session, scope, renameFiles(query, pathOf))
        : { kind: 'empty', message: 'This file cannot be read.' };
    });
    return renameFiles(answer, (path) => session.uriOf(path));
  });
}

function renameFiles<T>(message: T, rename: (file: string) => string): T {
  const names = new Map<string, string>();
  return JSON.parse(JSON.stringify(message), (key, value: unknown) => {
    if (key !== 'file' || typeof value !== 'string') return value;
    if (!names.has(value)) names.set(value, rename(value));
    return names.get(value);
  }) as T;
}
