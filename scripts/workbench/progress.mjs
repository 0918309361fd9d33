/** Awaits `work` under a line of progress, which counts the seconds on a terminal. */
export async function withProgress(title, work) {
  const { stderr } = process;
  const start = Date.now();
  const elapsed = () => `${Math.round((Date.now() - start) / 1000)} s`;
  const redraw = () => stderr.write(`\r  ${title} ... ${elapsed()}`);

  stderr.write(`  ${title} ... `);
  const timer = stderr.isTTY ? setInterval(redraw, 1000) : undefined;
  try {
    return await work();
  } finally {
    clearInterval(timer);
    if (stderr.isTTY) redraw();
    else stderr.write(elapsed());
    stderr.write('\n');
  }
}
