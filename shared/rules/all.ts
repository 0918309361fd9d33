// Every rule, in the order of the manual.
import { appendFork } from './checks/append-fork';
import { appendOverwrites } from './checks/append-overwrites';
import { bufferReused } from './checks/buffer-reused';
import { loopVarAddress } from './checks/loop-var-address';
import { lostAppend } from './checks/lost-append';
import { lostWrite } from './checks/lost-write';
import { makeSize } from './checks/make-size';
import { makeThenAppend } from './checks/make-then-append';
import { nilJson } from './checks/nil-json';
import { outOfRange } from './checks/out-of-range';
import { preallocate } from './checks/preallocate';
import { rangeMutation } from './checks/range-mutation';
import { retainedArray } from './checks/retained-array';
import { retainedElements } from './checks/retained-elements';
import { sharedWrite } from './checks/shared-write';
import { stalePointer } from './checks/stale-pointer';
import { staleSlice } from './checks/stale-slice';
import { useConcat } from './checks/use-concat';
import { uselessCopy } from './checks/useless-copy';
import type { Rule } from './rule';

export const rules: readonly Rule[] = [
  appendOverwrites,
  appendFork,
  sharedWrite,
  bufferReused,
  lostAppend,
  lostWrite,
  rangeMutation,
  stalePointer,
  staleSlice,
  loopVarAddress,
  outOfRange,
  makeSize,
  makeThenAppend,
  uselessCopy,
  retainedArray,
  retainedElements,
  nilJson,
  preallocate,
  useConcat,
];
