// What `--fix` would change, as a unified diff.
import path from 'node:path';
import { structuredPatch } from 'diff';
import { encode } from '../../workspace/encoding';
import type { Change } from '../fix';
import { displayPath } from '../patterns';
import { onTerminal, plain, print, type Style, styled } from '../terminal';

const STYLES: Record<string, Style | undefined> = { '-': 'red', '+': 'green', '@': 'cyan' };

/** Anywhere but on a terminal it has the file's exact bytes, or it would not apply. */
export function printPatch({ path: file, before, after }: Change): void {
  const name = displayPath(file).replaceAll(path.sep, '/').replace(/^\//, '');
  const { hunks } = structuredPatch(name, name, before, after, '', '', { context: 3 });
  const lines = [
    `--- ${label(`a/${name}`)}`,
    `+++ ${label(`b/${name}`)}`,
    ...hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
      `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
      ...lines,
    ]),
  ];
  print(onTerminal ? `${lines.map(forTerminal).join('\n')}\n` : encode(`${lines.join('\n')}\n`));
}

/** As git writes a name: in quotes if it has odd characters, and before a tab if it has spaces. */
function label(name: string): string {
  const escaped = name.replace(
    /["\\]|(?=[\0-\x7f])\p{Cc}/gu,
    (character) => `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`,
  );
  return escaped !== name ? `"${escaped}"` : name.includes(' ') ? `${name}\t` : name;
}

function forTerminal(line: string): string {
  const [style, text] = [STYLES[line.charAt(0)], line.replace(/\r$/, '')];
  return style ? styled(style, text) : plain(text);
}
