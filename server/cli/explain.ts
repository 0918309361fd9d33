// `slicelens explain`.
import { type Block, blocksOf, topics } from '../../shared/rules/page';
import { type Request, UsageError } from './arguments';
import { untabbed } from './excerpt';
import { print, Status, styled } from './terminal';

const WIDTH = 80;

export function explain({ paths: [id, ...others] }: Request): Status {
  if (others.length > 0) throw new UsageError('explain takes one rule');
  const topic = topics.find((each) => each.id === id);
  if (id !== undefined && !topic)
    throw new UsageError(`unknown rule "${id}"; slicelens explain lists the rules`);
  const parts = topic ? [styled('bold', topic.id), ...blocksOf(topic).map(textOf)] : [list()];
  print(`${parts.join('\n\n')}\n`);
  return Status.clean;
}

function list(): string {
  const width = Math.max(...topics.map(({ id }) => id.length)) + 2;
  return topics
    .map(
      ({ id, severity, doc }) =>
        styled('bold', id.padEnd(width)) + styled('dim', severity.padEnd(9)) + doc.summary,
    )
    .join('\n');
}

function textOf(block: Block): string {
  switch (block.kind) {
    case 'heading':
      return styled('bold', block.text);
    case 'prose':
      return block.text
        .split(/\n{2,}/)
        .map((paragraph) => wrapped(paragraph, '  '))
        .join('\n\n');
    case 'code':
      return untabbed(block.text).replace(/^.+/gm, (line) => `    ${styled('cyan', line)}`);
    case 'list':
      return block.items.map((item) => wrapped(item, '  - ')).join('\n');
  }
}

/** A code span is never broken. */
function wrapped(prose: string, lead: string): string {
  const lines: string[] = [];
  let line = lead.slice(0, -1);
  for (const word of prose.match(/(?:`[^`]*`|\S)+/g) ?? []) {
    if (line.length >= lead.length && line.length + 1 + word.length > WIDTH) {
      lines.push(line);
      line = ' '.repeat(lead.length - 1);
    }
    line += ` ${word}`;
  }
  return [...lines, line].join('\n');
}
