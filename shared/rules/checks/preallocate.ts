import { bytesText } from '../../runtime/bytes';
import { grownCapacity } from '../../runtime/growth';
import type { Target } from '../../runtime/target';
import type { Simulation } from '../../simulator/result';
import { hazardsOf, type LoopEntry } from '../../simulator/watch/hazards';
import { mentionsOf } from '../../simulator/watch/liveness';
import type { Block, Expression, For, Node, Range } from '../../syntax/ast';
import { addTo } from '../../syntax/grouping';
import { assignedBy, encloses, some, walk } from '../../syntax/walk';
import { integerOf } from '../../types/constant';
import type { Variable } from '../../types/entity';
import { builtinCalled, fieldSelected, rootVariable } from '../../types/reading';
import { core, elementOf, familyOf } from '../../types/relations';
import { layoutOf } from '../../types/sizes';
import type { Type } from '../../types/type';
import { discarding, type Editor, editorOf, fix, linesBefore } from '../fixes/editor';
import { tightText } from '../fixes/format';
import { usingSlices } from '../fixes/imports';
import { hasBuiltins, typeText } from '../fixes/names';
import type { Fix, Report, Rule } from '../rule';
import {
  changesOf,
  definitionOf,
  isDeclaredIn,
  isInt,
  isRepeatable,
  loopAround,
  parentOf,
  sameText,
  selfAppendIn,
  soleDeclarationOf,
} from '../shapes';
import { placeOf, siteIn, story } from '../story';

export const preallocate: Rule = {
  id: 'preallocate',
  severity: 'hint',
  doc: {
    summary: 'A loop with a known count grows a slice step by step.',
    why: 'Each time the slice outgrows its array, a larger one is allocated and the elements are copied. With the count known beforehand, one allocation is enough. The figures are for growth on the heap: from Go 1.25 on, a build may take the first steps in a small buffer on the stack.',
    bad: `func squares() []int {
	var table []int
	for n := 0; n < 600; n++ {
		table = append(table, n*n)
	}
	return table
}`,
    good: `func squares() []int {
	table := make([]int, 0, 600)
	for n := 0; n < 600; n++ {
		table = append(table, n*n)
	}
	return table
}`,
    quiet: [
      'Loops over channels and iterators.',
      'A slice that has some capacity on one of the ways to the loop.',
      'Loops that append only some of the time, may end early, or may change what bounds them.',
    ],
  },
  check(simulation) {
    const entries = new Map<Node, LoopEntry[]>();
    for (const entry of hazardsOf(simulation, 'loopEntry')) addTo(entries, entry.site.node, entry);
    return [...entries].flatMap(([loop, ways]) => report(simulation, loop, ways));
  },
};

/** Fewer elements than this take too few allocations to mention. */
const WORTHWHILE = 8n;

/** What it says must hold for each of the `ways` into the loop. */
function report(simulation: Simulation, loop: Node, ways: LoopEntry[]): Report[] {
  const editor = editorOf(simulation);

  if ((loop.kind !== 'for' && loop.kind !== 'range') || mayEndEarly(loop.body)) return [];
  const count = countOf(editor, loop);
  if (!count || mayMoveItsEnd(simulation, loop)) return [];
  return loop.body.statements.flatMap((statement) => {
    const { target, call } = selfAppendIn(editor.info, statement) ?? {};
    const variable = target && editor.info.variableOf(target);

    if (
      !variable?.declaredAt ||
      !call ||
      call.spread ||
      variable.role === 'global' ||
      !ways.every(({ bare }) => bare.includes(variable.slot))
    )
      return [];
    const around = loopAround(simulation, loop);
    const others = mentionsOf(editor.info, variable).filter(
      (name) =>
        encloses(loop, name) &&
        !encloses(statement, name) &&
        parentOf(simulation, name)?.kind === 'assignment',
    );
    if (others.length > 0 || (around && !encloses(around, variable.declaredAt))) return [];
    const each = BigInt(call.args.length - 1);
    const totals = ways.map(({ iterations }) =>
      count.byOne && iterations !== undefined
        ? (iterations + BigInt(isInclusive(loop))) * each
        : undefined,
    );
    if (totals.every((total) => total !== undefined && total < WORTHWHILE)) return [];
    const total = new Set(totals).size === 1 ? totals[0] : undefined;
    const size =
      count.text &&
      (each === 1n
        ? count.text
        : `${each}*${/^[\w.()]+$/.test(count.text) ? count.text : `(${count.text})`}`);
    const cost =
      total === undefined
        ? undefined
        : heapGrowthOf(total, each, elementOf(variable.type()), simulation.entry.target);
    if (cost?.allocations === 1) return [];
    return {
      ...placeOf({ file: editor.file, node: statement }),
      message: cost
        ? `on the heap, ${variable.name} grows ${cost.allocations} times and allocates ${bytesText(cost.allocated)}; with cap ${total} it takes one allocation of ${bytesText(cost.needed)}`
        : `${variable.name} grows step by step, though ${size ? `the loop will add ${size} elements` : "the number of iterations follows from the loop's bounds"}`,
      related: story([siteIn(simulation, variable.declaredAt), 'it starts with no capacity here']),
      fixes: size ? fixesFor(editor, loop, variable, size, count.natural) : [],
    };
  });
}

function isInclusive(loop: For | Range): boolean {
  return (
    loop.kind === 'for' && loop.condition?.kind === 'binary' && loop.condition.operator === '<='
  );
}

function mayEndEarly(body: Block): boolean {
  let early = false;
  walk(body, (node) => {
    // Returning an error gives up on the slice too.
    early ||= node.kind === 'jump' || (node.kind === 'return' && node.values.length < 2);
    return node.kind !== 'function';
  });
  return early;
}

/** The body may change the map that is ranged over, or the channel, field or captured variable that bounds the loop. */
function mayMoveItsEnd({ info }: Simulation, loop: For | Range): boolean {
  const end = loop.kind === 'range' ? loop.subject : loop.condition;
  const isMap = loop.kind === 'range' && core(info.meaningOf(loop.subject).type).kind === 'map';
  if (!end || (loop.kind === 'range' && !isMap)) return false;
  const changesUnseen = (node: Node) => {
    const variable = info.variableOf(node as Expression);
    return (
      variable !== undefined &&
      (variable.assignedInLiteral || core(variable.type()).kind === 'channel')
    );
  };
  if (some(end, changesUnseen)) return true;
  const isShared = (node: Node) =>
    (isMap && node === end) || fieldSelected(info, node as Expression) !== undefined;
  const owners = new Set<Variable | undefined>();
  walk(end, (node) => void (isShared(node) && owners.add(rootVariable(info, node))));
  const isOwner = (node: Node) => {
    const whole = node.kind === 'unary' ? node.operand : node;
    return (
      (isMap && sameText(info, whole, end)) ||
      (whole.kind === 'name' && owners.has(info.variableOf(whole)))
    );
  };
  return some(loop.body, (node) =>
    node.kind === 'call'
      ? !/^(?:len|cap|append)$/.test(builtinCalled(info, node) ?? '') &&
        (node.args.some(isOwner) ||
          (node.callee.kind === 'selector' && isOwner(node.callee.operand)))
      : isMap &&
        assignedBy(node).some((target) => target.kind === 'index' && isOwner(target.operand)),
  );
}

interface Count {
  /** An int expression, where the loop's header gives one. */
  text: string | undefined;
  byOne: boolean;
  /** It is never negative. */
  natural: boolean;
}

function countOf(editor: Editor, loop: For | Range): Count | undefined {
  const { info } = editor;
  const isSize = (node: Expression) => isInt(info, node) && isRepeatable(info, node);
  const isNatural = (node: Expression) =>
    builtinCalled(info, node) === 'len' || (integerOf(info.meaningOf(node).constant) ?? -1n) >= 0n;
  if (loop.kind === 'range') {
    const { subject } = loop;
    if (familyOf(info.meaningOf(subject).type) === 'int')
      return {
        text: isSize(subject) ? tightText(editor, subject) : undefined,
        byOne: true,
        natural: isNatural(subject),
      };
    const sized = /^(?:slice|array|map)$/.test(core(info.meaningOf(subject).type).kind);
    return sized
      ? {
          text: isRepeatable(info, subject) ? `len(${tightText(editor, subject)})` : undefined,
          byOne: true,
          natural: true,
        }
      : undefined;
  }
  const { init, condition, post, body } = loop;
  if (
    condition?.kind !== 'binary' ||
    !/^<=?$/.test(condition.operator) ||
    !isRepeatable(info, condition)
  )
    return undefined;
  const counter = info.variableOf(condition.left);
  const [step, other] = changesOf(info, condition, loop).filter(
    (change) => change !== init || change.kind !== 'assignment',
  );
  if (
    !counter ||
    other ||
    step?.kind !== 'update' ||
    step.operator !== '+' ||
    info.variableOf(step.target) !== counter
  )
    return undefined;
  if (
    (step !== post && !body.statements.includes(step)) ||
    (step.value &&
      (!isRepeatable(info, step.value) ||
        some(step.value, (part) => isDeclaredIn(info, part, loop))))
  )
    return undefined;
  const first = definitionOf(editor, counter);
  const from =
    first && init && encloses(init, first) ? integerOf(info.meaningOf(first).constant) : undefined;
  const plain =
    !step.value && from === (condition.operator === '<' ? 0n : 1n) && isSize(condition.right);
  return {
    text: plain ? tightText(editor, condition.right) : undefined,
    byOne: plain,
    natural: isNatural(condition.right),
  };
}

/** What growing on the heap costs. */
function heapGrowthOf(
  total: bigint,
  each: bigint,
  element: Type,
  target: Target,
): { allocations: number; allocated: bigint; needed: bigint } | undefined {
  const layout = layoutOf(element, target);
  if (!layout?.size) return undefined;
  const cost = { allocations: 0, allocated: 0n, needed: total * layout.size };
  for (let cap: bigint | undefined = 0n; cap < total; cost.allocations++) {
    cap = grownCapacity(cap, (cap / each + 1n) * each, layout, target);
    if (cap === undefined) return undefined;
    cost.allocated += cap * layout.size;
  }
  return cost;
}

/** Both change the cap, which a program can see; `make` is also never nil. */
function fixesFor(
  editor: Editor,
  loop: For | Range,
  variable: Variable,
  size: string,
  natural: boolean,
): Fix[] {
  const { name } = variable;
  const declaration = soleDeclarationOf(editor, variable);
  const block = parentOf(editor, loop);
  const adjacent =
    block?.kind === 'block' && block.statements[block.statements.indexOf(loop) - 1] === declaration;
  const type = typeText(editor, loop, variable.type());
  const imports =
    natural && block?.kind !== 'labeled' && hasBuiltins(editor, loop, 'len')
      ? usingSlices(editor, loop)
      : undefined;
  const made =
    natural && adjacent && type && declaration && hasBuiltins(editor, loop, 'make', 'len');
  return [
    ...fix(
      'Make it with that capacity',
      'guess',
      made ? [discarding(editor, declaration, `${name} := make(${type}, 0, ${size})`)] : undefined,
    ),
    ...fix(
      'Grow it once, before the loop',
      'guess',
      imports && [
        ...imports,
        linesBefore(editor, loop, [`${name} = slices.Grow(${name}, ${size})`]),
      ],
    ),
  ];
}
