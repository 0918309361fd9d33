// Whether the server's memory is flat over 10,000 edits.
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { openServerGo } from './editor.mjs';
import { CLI, MEGABYTE } from './measure.mjs';

/** Now and then the typist stops for long enough that the whole file is checked. */
const [EDITS_A_BURST, REST_MILLISECONDS] = [250, 1000];

export async function* endurance({ quick }) {
  const edits = quick ? 500 : 10_000;
  const probe = ['--expose-gc', '--import', new URL('probe.mjs', import.meta.url).href];
  const editor = await openServerGo(
    process.execPath,
    [...probe, CLI, 'lsp'],
    ['pipe', 'pipe', 'inherit', 'ipc'],
  );
  let done = 0;
  const megabytesAfter = async (count) => {
    while (done < count) {
      await editor.key(++done);
      if (done % EDITS_A_BURST === 0 || done === count) await setTimeout(REST_MILLISECONDS);
    }
    editor.child.send('measure');
    const [{ heapUsed, external }] = await once(editor.child, 'message');
    return (heapUsed + external) / MEGABYTE;
  };
  const [theirs, ours] = [await megabytesAfter(edits / 10), await megabytesAfter(edits)];
  await editor.stop();
  yield {
    work: `live memory after ${edits} edits`,
    unit: 'MB',
    ours,
    peer: `after ${edits / 10}`,
    theirs,
    ratio: 1.1,
  };
}
