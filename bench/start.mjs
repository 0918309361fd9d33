// `check` on one small file, beside a Node that does nothing.
import path from 'node:path';
import { CLI, percentile, timed } from './measure.mjs';

export function* start({ quick }) {
  const file = path.join(import.meta.dirname, '../examples/02-append-in-place/main.go');
  const time = (...words) => timed(process.execPath, words).milliseconds;
  // In turns, so that a change in the machine's load falls on both.
  const pairs = Array.from({ length: quick ? 3 : 21 }, () => [
    time(CLI, 'check', file),
    time('-e', '0'),
  ]);
  const [ours, theirs] = [0, 1].map((side) =>
    percentile(
      pairs.map((pair) => pair[side]),
      50,
    ),
  );
  yield {
    work: 'check one small file, median',
    unit: 'ms',
    ours,
    peer: 'node -e 0',
    theirs,
    excess: 150,
  };
}
