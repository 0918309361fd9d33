// Flags of an input, such as `s.options.Async`, that are taken to stay as they are. Any unknown call
// might change one, but few do, and a warning should not rest on that. No fact does.
import type { Expression, Node } from '../../syntax/ast';
import { assignedBy, some } from '../../syntax/walk';
import type { Checker } from '../../types/checker';
import type { Variable } from '../../types/entity';
import { calleeOf, fieldSelected, rootVariable } from '../../types/reading';
import { familyOf } from '../../types/relations';
import type { StructField } from '../../types/type';
import { hasContract } from '../library/packages/contracts';
import { deedsBehind } from '../summaries/conduct';
import type { Guard } from './bounds';
import { textAt } from './homes';
import type { Code } from './liveness';

/** The two guards take opposite sides of one such flag. */
export function opposesOption(code: Code, earlier: Guard, { site, holds }: Guard): boolean {
  const { info, routine } = code;
  const { node, caller } = site;
  if (
    node.kind !== 'selector' ||
    earlier.holds === holds ||
    earlier.site.caller !== caller ||
    textAt(earlier.site) !== textAt(site) ||
    familyOf(info.meaningOf(node).type) !== 'bool'
  )
    return false;
  const fields: (StructField | undefined)[] = [];
  let root: Expression = node;
  for (; root.kind === 'selector'; root = root.operand) fields.push(fieldSelected(info, root));
  const input = info.variableOf(root);
  return (
    input !== undefined &&
    input === rootVariable(info, earlier.site.node) &&
    !input.reassigned &&
    (routine.parameters.includes(input) || routine.captures.has(input)) &&
    !some(routine.body, (each) => isSeenToChange(info, each, input, fields))
  );
}

function isSeenToChange(
  info: Checker,
  node: Node,
  input: Variable,
  fields: readonly (StructField | undefined)[],
): boolean {
  if (node.kind !== 'call')
    return assignedBy(node).some((target) =>
      target.kind === 'selector'
        ? fields.includes(fieldSelected(info, target))
        : target.kind === 'unary' && rootVariable(info, target) === input,
    );
  const callee = calleeOf(info, node);
  if (callee?.home.owner !== info.home.owner)
    return hasContract(callee, 'decodes') && rootVariable(info, node.args.at(-1)) === input;
  for (const [, { assigns }] of deedsBehind(callee))
    if (fields.some((field) => field && assigns.has(field))) return true;
  return false;
}
