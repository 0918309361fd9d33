// A finding that concerns the statement: what is wrong, how it comes about, and its fixes.
import type { Finding } from '../../shared/views/diagram/model';
import { button } from './buttons';
import { element, type View } from './dom';

export function findingCard(
  { rule, severity, message, story, fixes, place }: Finding,
  finding: number,
): View {
  const steps = story.map(({ message: told, place: at }) => {
    const where = `${at.file === place.file ? 'line ' : `${decodeURIComponent(at.file.replace(/.*\//, ''))}:`}${at.start.line + 1}`;
    return element(
      'li',
      {},
      button('link', { kind: 'reveal', place: at }, where),
      element('span', {}, told),
    );
  });
  return element(
    `div.finding.${severity}`,
    { role: 'group', 'aria-label': `${severity}: ${rule}` },
    element(
      'p.message',
      {},
      element('span.rule', {}, element('span.sign', {}, severity), ` · ${rule}`),
      message,
    ),
    steps.length > 0 && element('ol', {}, steps),
    fixes.length > 0 &&
      element(
        'div.actions',
        {},
        fixes.map(({ title }, fix) =>
          button(
            fix === 0 && !title.startsWith('Ignore ') ? 'primary' : 'secondary',
            { kind: 'fix', finding, fix },
            title,
          ),
        ),
      ),
  );
}
