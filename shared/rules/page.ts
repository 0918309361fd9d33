// The manual's pages about the rules, made from the rules' own records.
import { rules } from './all';
import { directiveTopic } from './policy';
import type { Rule, Severity } from './rule';

export type Topic = Pick<Rule, 'id' | 'severity' | 'doc'>;

/** Everything that a finding can be about. */
export const topics: readonly Topic[] = [...rules, directiveTopic];

/** Prose is Markdown with nothing but code spans, so it can be printed as it is. */
export type Block =
  | { readonly kind: 'heading' | 'prose' | 'code'; readonly text: string }
  | { readonly kind: 'list'; readonly items: readonly string[] };

const PROMISES: Record<Severity, string> = {
  error: 'It panics whenever the line is reached.',
  warning: 'Both sides of the harm are in sight: the write and who sees it, for instance.',
  info: 'A hazard that depends on callers or on intent.',
  hint: 'Speed, memory or tidiness only.',
};

/** A page below its title. */
export function blocksOf({ id, severity, doc }: Topic): Block[] {
  const version = doc.language ? ` The examples are for \`go 1.${doc.language}\`.` : '';
  const comment =
    id === directiveTopic.id ? '' : `\`//slicelens:ignore ${id}\` silences one finding. `;
  return [
    { kind: 'prose', text: doc.summary },
    { kind: 'prose', text: `Highest severity: ${severity}.${version}` },
    { kind: 'heading', text: 'Why' },
    { kind: 'prose', text: doc.why.trim() },
    { kind: 'heading', text: 'Bad' },
    { kind: 'code', text: doc.bad.trim() },
    { kind: 'heading', text: 'Good' },
    { kind: 'code', text: doc.good.trim() },
    { kind: 'heading', text: 'When it stays quiet' },
    { kind: 'list', items: doc.quiet },
    { kind: 'heading', text: 'Turning it off' },
    {
      kind: 'prose',
      text: `${comment}In \`.slicelens.json\`, \`"rules": { "${id}": "off" }\` turns the rule off.`,
    },
  ];
}

export function rulePage(topic: Topic): string {
  return `${[`# ${topic.id}`, ...blocksOf(topic).map(markdownOf)].join('\n\n')}\n`;
}

export function indexPage(): string {
  const row = (...cells: string[]) =>
    `| ${cells.map((cell) => escaped(cell).replaceAll('|', '\\|')).join(' | ')} |`;
  return [
    '# Rules',
    '',
    '`slicelens explain RULE` prints any of these pages. `node scripts/rule-pages.mjs` writes them from the records in `shared/rules`.',
    '',
    row('Rule', 'Highest severity', 'Reports'),
    row('-', '-', '-'),
    ...topics.map(({ id, severity, doc }) => `| [${id}](${id}.md) ${row(severity, doc.summary)}`),
    '',
    row('Severity', 'Meaning'),
    row('-', '-'),
    ...Object.entries(PROMISES).map((cells) => row(...cells)),
    '',
  ].join('\n');
}

function markdownOf(block: Block): string {
  switch (block.kind) {
    case 'heading':
      return `## ${block.text}`;
    case 'prose':
      return escaped(block.text);
    case 'code':
      return `\`\`\`go\n${block.text}\n\`\`\``;
    case 'list':
      return block.items.map((item) => `- ${escaped(item)}`).join('\n');
  }
}

/** Go that stands outside a code span, such as `*p` or `<-ch`, must not turn into markup. */
function escaped(prose: string): string {
  return prose.replace(/`[^`]*`|[*_<[]/g, (match) => (match.length > 1 ? match : `\\${match}`));
}
