// How a request gets its work done on the one thread: at once, or function by function in turns.
import { type CancellationToken, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { reported } from '../../shared/rules/policy';
import type { Finding } from '../../shared/rules/rule';
import { unlessInterrupted } from '../../shared/simulator/interruption';
import { editTime } from '../../shared/syntax/edit';
import type { FileScope } from '../../shared/types/package';
import { type Unit, unitsOf } from '../../shared/types/units';
import type { Digest } from './analysis';
import type { Urgency } from './scheduler';
import type { Session } from './session';

export interface Waiting {
  readonly urgency: Urgency;
  readonly token?: CancellationToken;
}

export interface Gathering<Item> extends Waiting {
  readonly work: (unit: Unit) => readonly Item[];
  /** Its work costs nothing, and needs no turn. */
  readonly isReady: (unit: Unit) => boolean;
}

export interface Gathered<Item> {
  readonly scope: FileScope;
  readonly items: readonly Item[];
}

/** Once interruptions have thrown away this much work on a function, it is finished, or it might never be. */
const WASTED_MILLISECONDS = 1000;

/** Work at the cursor that has taken this long looks whether it is still wanted. */
const LONG_MILLISECONDS = 500;

/** Goes ahead of all that waits for a turn. If it takes long, a new message stops it, once. */
export async function atOnce<Result>(
  session: Session,
  uri: string,
  token: CancellationToken,
  work: () => Result,
): Promise<Result> {
  const { scheduler } = session;
  const [version, long] = [session.versionOf(uri), performance.now() + LONG_MILLISECONDS];
  scheduler.beginSlice();
  const givesWay = () => performance.now() > long && scheduler.isDisturbed;
  const done = await session.settled(() => unlessInterrupted(() => ({ result: work() }), givesWay));
  if (done) return done.result;
  await scheduler.turn('visible');
  stopIfCancelled(token);
  if (session.versionOf(uri) !== version)
    throw new ResponseError(LSPErrorCodes.ContentModified, 'The document has changed.');
  return session.settled(work);
}

/** Works in slices and starts over after a change, so the answer is always for the newest text. */
export async function gather<Item>(
  session: Session,
  uri: string,
  gathering: Gathering<Item>,
): Promise<Gathered<Item> | undefined> {
  const { urgency, token, work, isReady } = gathering;
  let current: { scope: FileScope; time: number } | undefined;
  let done: (readonly Item[])[] = [];
  let wasted = 0;
  const givesWay = () => wasted < WASTED_MILLISECONDS && session.scheduler.isDisturbed;
  for (let hasTurn = false; ; hasTurn = true) {
    stopIfCancelled(token);
    const scope = await session.settled(() => session.scopeOf(uri));
    if (scope !== session.scopeOf(uri)) continue;
    if (!scope) return undefined;
    if (scope !== current?.scope || editTime() !== current.time)
      [current, done, wasted] = [{ scope, time: editTime() }, [], 0];

    const units = unitsOf(scope);
    while (done.length < units.length) {
      const [unit, began] = [units[done.length] as Unit, performance.now()];
      const items = isReady(unit)
        ? work(unit)
        : hasTurn && unlessInterrupted(() => work(unit), givesWay);
      if (!items) {
        wasted += performance.now() - began;
        break;
      }
      done.push(items);
      wasted = 0;
      hasTurn &&= !session.scheduler.sliceIsOver;
    }
    if (session.host.mirror?.isBehind) continue;
    if (done.length === units.length) return { scope, items: done.flat() };
    await session.scheduler.turn(urgency);
  }
}

export function digestsOf(
  session: Session,
  uri: string,
  waiting: Waiting,
): Promise<Gathered<Digest> | undefined> {
  return gather(session, uri, {
    ...waiting,
    work: (unit) => [session.analysis.digestOf(unit)],
    isReady: (unit) => session.analysis.isDigested(unit),
  });
}

/** The reported findings of the whole file. Other requests are served while they are worked out. */
export async function findingsOf(
  session: Session,
  uri: string,
  waiting: Waiting = { urgency: 'background' },
): Promise<readonly Finding[]> {
  const policy = await session.settled(() => {
    const scope = session.scopeOf(uri);
    return scope && session.policies.policyOf(scope.file);
  });
  if (!policy || policy.excluded) return [];
  const digests = await digestsOf(session, uri, waiting);
  if (!digests) return [];
  const found = digests.items.flatMap(({ findings }) => findings);
  return reported(digests.scope, found, session.policies.policyOf(digests.scope.file));
}

function stopIfCancelled(token: CancellationToken | undefined): void {
  if (token?.isCancellationRequested)
    throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
}
