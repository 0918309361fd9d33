// Measures SliceLens beside its peers, in one run, and prints the ratios.
//
//   npm run bench -- [start] [typing] [library] [scaling] [endurance] [--peers DIR] [--quick]
//
// --peers  where gopls and golangci-lint are, or are installed with `go install` if they are not
// --quick  a small part of the work, to see that it runs; its figures mean little
import { execFileSync } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { endurance } from './endurance.mjs';
import { library } from './library.mjs';
import { goEnv } from './measure.mjs';
import { scaling } from './scaling.mjs';
import { start } from './start.mjs';
import { typing } from './typing.mjs';

const PARTS = { start, typing, library, scaling, endurance };

try {
  const { values: options, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      peers: { type: 'string', default: path.join(os.homedir(), '.cache', 'slicelens-bench') },
      quick: { type: 'boolean' },
    },
  });
  const stranger = positionals.find((name) => !Object.hasOwn(PARTS, name));
  if (stranger) throw new Error(`no part "${stranger}"; use ${Object.keys(PARTS).join(', ')}`);
  execFileSync(process.execPath, [path.join(import.meta.dirname, '../scripts/build.mjs')]);
  console.log(
    `${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, load ${os.loadavg()[0].toFixed(1)},`,
    `Node ${process.versions.node}, ${goEnv('GOVERSION')}\n`,
  );
  printRow('work', 'SliceLens', 'beside', '', 'result', 'target', '');
  for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
    try {
      for await (const comparison of PARTS[name](options)) printComparison(comparison);
    } catch (error) {
      fail(`${name}: ${error.message}`);
    }
  }
} catch (error) {
  fail(error.message);
}

function fail(message) {
  console.error(`bench: ${message}`);
  // A server that a failed part left running would keep this process alive.
  process.exit(1);
}

/** The target is a highest `ratio`, or a highest `excess` in the unit. */
function printComparison({ work, unit, ours, peer, theirs, ratio, excess }) {
  const amount = (value) => `${value.toFixed(Math.abs(value) < 100 ? 1 : 0)} ${unit}`;
  const [result, target, met] =
    excess === undefined
      ? [`${(ours / theirs).toFixed(2)}x`, `${ratio}x`, ours <= theirs * ratio]
      : [`+${amount(ours - theirs)}`, `+${amount(excess)}`, ours <= theirs + excess];
  printRow(work, amount(ours), peer, amount(theirs), result, target, met ? 'met' : 'MISSED');
}

function printRow(...cells) {
  const widths = [40, -9, 22, -9, -9, -8, 0];
  const padded = cells.map((cell, at) =>
    widths[at] < 0 ? cell.padStart(-widths[at]) : cell.padEnd(widths[at]),
  );
  console.log(padded.join('  ').trimEnd());
}
