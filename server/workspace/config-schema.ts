// The JSON schema of `.slicelens.json`, for editors. It accepts what `parseConfig` accepts.
import { topics } from '../../shared/rules/page';
import { LEVELS, QUIET_KINDS } from './config';

export function configSchema(): object {
  const rules = topics.map(({ id, severity, doc }) => [
    id,
    { description: `${doc.summary} Highest severity by default: ${severity}.`, enum: LEVELS },
  ]);
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'SliceLens settings',
    type: 'object',
    allowComments: true,
    allowTrailingCommas: true,
    additionalProperties: false,
    properties: {
      $schema: { type: 'string' },
      rules: {
        description: 'The severity of all findings of a rule, or "off".',
        type: 'object',
        additionalProperties: false,
        properties: Object.fromEntries(rules),
      },
      exclude: {
        description:
          'Paths in which nothing is reported, from the directory of this file. Patterns may use *, ** and ?.',
        type: 'array',
        items: { type: 'string', pattern: '^[^!]' },
      },
      include: {
        description: 'Kinds of file to report in, which are otherwise left out.',
        type: 'array',
        items: { enum: QUIET_KINDS },
      },
    },
  };
}
