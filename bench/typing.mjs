// A key and then a hover that reflects it, in net/http/server.go, beside gopls.
import { setTimeout } from 'node:timers/promises';
import { openServerGo } from './editor.mjs';
import { CLI, percentile } from './measure.mjs';
import { peer } from './peers.mjs';

/** Between a hover and the next key, as for someone who types fast. */
const PAUSE_MILLISECONDS = 100;

export async function* typing({ peers, quick }) {
  const gopls = peer('gopls', peers);
  const keys = quick ? 10 : 200;
  // The first session only fills gopls's cache on disk.
  await session(gopls.command, [], 10);
  const theirs = await session(gopls.command, [], keys);
  const ours = await session(process.execPath, [CLI, 'lsp'], keys);
  for (const [work, figure, unit, ratio] of [
    ['key, then hover: median', 'median', 'ms', 0.1],
    ['key, then hover: 95th percentile', 'slow', 'ms', 0.2],
    ['start to first hover', 'first', 'ms', 0.25],
    ['peak memory while typing', 'memory', 'MB', 0.7],
  ])
    yield { work, unit, ours: ours[figure], peer: gopls.label, theirs: theirs[figure], ratio };
}

async function session(command, words, keys) {
  const editor = await openServerGo(command, words);
  const times = [];
  for (let key = 1; key <= keys; key++) {
    await setTimeout(PAUSE_MILLISECONDS);
    times.push(await editor.key(key));
  }
  const memory = editor.peakMegabytes();
  await editor.stop();
  return {
    median: percentile(times, 50),
    slow: percentile(times, 95),
    first: editor.firstHover,
    memory,
  };
}
