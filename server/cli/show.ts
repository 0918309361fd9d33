// `slicelens show`.
import type { Workspace } from '../workspace/workspace';
import { type Request, UsageError } from './arguments';
import type { Status } from './terminal';

export function show(_: Workspace, { command }: Request): Status {
  throw new UsageError(`${command} is not available yet`);
}
