import type { Simulation } from '../../simulator/result';
import { hazardsOf, type NilEncoded } from '../../simulator/watch/hazards';
import type { Expression } from '../../syntax/ast';
import { core } from '../../types/relations';
import { isTestFile } from '../conventions';
import { editorAt, fix, replacing } from '../fixes/editor';
import type { Report, Rule } from '../rule';
import { parentOf } from '../shapes';
import { liesInOneCallee, ownPlace, quoteSite, story } from '../story';

export const nilJson: Rule = {
  id: 'nil-json',
  severity: 'info',
  doc: {
    summary: 'A slice that may be nil is encoded as JSON, and becomes `null`.',
    why: '`encoding/json` writes a nil slice as `null` and an empty one as `[]`. A client that expects a list breaks exactly when there is nothing to list.',
    bad: `func encode(names map[string]bool) ([]byte, error) {
	var list []string
	for name := range names {
		list = append(list, name)
	}
	return json.Marshal(list)
}`,
    good: `func encode(names map[string]bool) ([]byte, error) {
	list := []string{}
	for name := range names {
		list = append(list, name)
	}
	return json.Marshal(list)
}`,
    quiet: ['A field tagged `omitempty` or `omitzero`.', 'A slice that comes from the caller.'],
  },
  check: (simulation) =>
    hazardsOf(simulation, 'nilEncoded').flatMap((hazard) => report(simulation, hazard)),
};

function report(simulation: Simulation, { site, declared, member, certain }: NilEncoded): Report[] {
  if (liesInOneCallee(site, declared) || declared.modelled || isTestFile(simulation)) return [];
  const editor = editorAt(simulation, declared);
  const isVariable =
    declared.node.kind === 'name' &&
    editor &&
    core(editor.info.meaningOf(declared.node).type).kind === 'slice';
  const name = isVariable ? quoteSite(declared) : 'a slice field';
  const spec = editor && parentOf(editor, declared.node);
  const statement = editor && spec && parentOf(editor, spec);
  const plain =
    isVariable &&
    spec?.kind === 'var' &&
    spec.type &&
    spec.names.length === 1 &&
    statement?.kind === 'declaration' &&
    statement.end === spec.end;
  return [
    {
      ...ownPlace(site),
      message: `${name} ${certain && isVariable && !editor.info.variableOf(declared.node as Expression)?.reassigned ? 'is' : 'may be'} nil here, so ${member === undefined ? 'it' : `"${member}"`} is encoded as null and not as []`,
      related: story([declared, 'it starts as nil here'], [site, 'it is encoded here']),
      fixes: fix(
        'Start with an empty slice',
        'guess',
        plain && spec.type
          ? [replacing(editor, statement, `${name} := ${editor.file.textOf(spec.type)}{}`)]
          : undefined,
      ),
    },
  ];
}
