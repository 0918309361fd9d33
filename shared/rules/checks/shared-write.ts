import type { WriteEvent } from '../../simulator/events';
import { outermost } from '../../simulator/memory/value';
import type { Simulation } from '../../simulator/result';
import { effectsOf } from '../../simulator/summaries/effects';
import {
  hazardsOf,
  type HeaderStore,
  type HomeWrite,
  type SharedWrite,
} from '../../simulator/watch/hazards';
import { treatmentOf } from '../../simulator/watch/holders';
import { type Home, homeOf, sameHome } from '../../simulator/watch/homes';
import { isMentionedAfter, mentionsOf } from '../../simulator/watch/liveness';
import type { Expression, Name, Node } from '../../syntax/ast';
import { encloses } from '../../syntax/walk';
import type { Checker } from '../../types/checker';
import type { Variable } from '../../types/entity';
import { builtinCalled, rootVariable } from '../../types/reading';
import { core } from '../../types/relations';
import { isExported, isTestFile, namesChange } from '../conventions';
import { editorOf, fix } from '../fixes/editor';
import { cloning } from '../fixes/slices';
import type { Report, Rule } from '../rule';
import {
  changesOf,
  definitionOf,
  holdsBytes,
  isRepeatable,
  loopAround,
  parentOf,
  statementOf,
  valueOfTarget,
} from '../shapes';
import {
  actorAt,
  isOwn,
  liesInOneCallee,
  lineOf,
  ownPlace,
  quote,
  quoteSite,
  siteIn,
  story,
} from '../story';

export const sharedWrite: Rule = {
  id: 'shared-write',
  severity: 'info',
  doc: {
    summary: 'A write through one name changes data that is read under another.',
    why: 'Assigning a slice, slicing it or copying a struct copies the header only. The elements stay shared, so writing, sorting or clearing them shows on both sides.',
    bad: `func discounted(prices []int) ([]int, []int) {
	sale := prices
	sale[0] = 0
	return prices, sale
}`,
    good: `func discounted(prices []int) ([]int, []int) {
	sale := slices.Clone(prices)
	sale[0] = 0
	return prices, sale
}`,
    quiet: [
      'A view that is made only to write through it.',
      'Filling an array that was just made.',
      'A function whose name says that it sorts or changes its argument.',
    ],
  },
  check: (simulation) => [
    ...hazardsOf(simulation, 'sharedWrite').flatMap((hazard) =>
      reportBothSides(simulation, hazard),
    ),
    ...hazardsOf(simulation, 'homeWrite').flatMap((hazard) => reportOutside(simulation, hazard)),
    ...hazardsOf(simulation, 'headerStore').flatMap((hazard) => reportSnapshot(simulation, hazard)),
  ],
};

function reportBothSides(simulation: Simulation, { write, reader, site }: SharedWrite): Report[] {
  const { info } = simulation;
  const [writer, other] = [write.through, rootVariable(info, reader)];
  if (!writer || !other || writer.reassigned || other.reassigned) return [];
  const [copy, original] =
    (writer.declaredAt?.start ?? 0) > (other.declaredAt?.start ?? 0)
      ? [writer, other]
      : [other, writer];
  const source = definitionOf(simulation, copy);
  if (!source || !isAlias(info, source) || rootVariable(info, source) !== original) return [];
  const { node } = outermost(write.site);
  const { origin } = write.array.object;
  // Parts of a buffer that was just made are named in order to fill it.
  if (
    node.start < source.end ||
    (source.kind === 'slicing' && origin.kind === 'made' && origin.how === 'make')
  )
    return [];
  // The original was given another slice in between, so the copy is all that is left of the old one.
  const isReplaced = changesOf(info, source, simulation.routine.body).some(
    (change) =>
      source.end <= change.start &&
      change.end <= node.start &&
      change.kind === 'assignment' &&
      change.values.every(
        (value) => value.kind === 'composite' || builtinCalled(info, value) === 'make',
      ),
  );
  if (isReplaced) return [];
  if (
    copy === writer &&
    !isMentionedAfter(simulation, writer, statementOf(simulation, node) ?? node, (name) =>
      isShown(simulation, name),
    )
  )
    return [];
  return [
    {
      ...ownPlace(write.site),
      message: `this also changes ${other.name}, which ${lineOf(site)} reads: ${copy.name} shares the elements of ${original.name}`,
      related: story(
        [siteIn(simulation, source), 'only the header is copied here'],
        [write.site, 'the elements are written here'],
        [site, `${other.name} is read here`],
      ),
      fixes: fix(
        `Give ${copy.name} its own elements`,
        'guess',
        cloning(editorOf(simulation), source),
      ),
    },
  ];
}

/** It names a slice, or a struct by value, without copying elements. */
function isAlias(info: Checker, node: Expression): boolean {
  return (
    /^(?:name|selector|slicing|unary)$/.test(node.kind) &&
    /^(?:slice|struct)$/.test(core(info.meaningOf(node).type).kind) &&
    isRepeatable(info, node)
  );
}

/** The mention hands over the whole value, and is not just one more step of writing through it. */
function isShown(simulation: Simulation, name: Name): boolean {
  const parent = parentOf(simulation, name);
  const loop = loopAround(simulation, name);
  const declared = simulation.info.variableOf(name)?.declaredAt;
  if (loop && declared && !encloses(loop, declared)) return false;
  return (
    parent?.kind !== 'index' && (builtinCalled(simulation.info, parent) ?? 'append') === 'append'
  );
}

function reportOutside(simulation: Simulation, { write, home }: HomeWrite): Report[] {
  const { info, unit } = simulation;
  if (liesInOneCallee(write.site, home.site) || home.replaced || write.how === 'fill') return [];
  const name = quoteSite(home.site);
  const copy =
    write.through && !write.through.reassigned
      ? definitionOf(simulation, write.through)
      : undefined;
  const report = (message: string, source: Node | undefined, title: string): Report[] => [
    {
      ...ownPlace(write.site),
      message,
      related: story(
        [source && siteIn(simulation, source), 'only the header is copied here'],
        [write.site, 'the elements are written here'],
      ),
      fixes: fix(title, 'guess', cloning(editorOf(simulation), source)),
    },
  ];
  if (write.through && copy && home.shared && isMeantAsCopy(simulation, write.through, copy))
    return report(
      `${write.through.name} is not a copy of the elements: this changes those of ${quote(info.home.file, copy)} too`,
      copy,
      `Give ${write.through.name} its own elements`,
    );
  const isBytes = holdsBytes(simulation, home.slice);
  if (
    home.kind === 'global' &&
    write.through &&
    write.through !== home.holder &&
    write.through.role === 'local' &&
    !isBytes &&
    write.site.caller
  )
    return report(
      `${actorAt(write.site)} writes into the package's ${name}, through ${write.through.name}`,
      home.site.caller ? undefined : home.site.node,
      `Clone ${name}`,
    );
  if (
    write.how === 'sort' &&
    isOwn(write.site) &&
    home.shared &&
    home.kind !== 'captured' &&
    !namesChange(unit.name) &&
    isAside(simulation, write, home) &&
    !keepsOwnOrder(simulation, write, home) &&
    !isTestFile(simulation)
  )
    return report(
      `${actorAt(write.site)} reorders ${name} in place, for everyone else who holds it too`,
      undefined,
      '',
    );
  return [];
}

/** The function is there for something else than to reorder the slice. */
function isAside(simulation: Simulation, { site }: WriteEvent, { holder }: Home): boolean {
  const returned = effectsOf(simulation).some(
    ({ variable, sharedBy }) => variable === holder && sharedBy.length > 0,
  );
  return simulation.routine.results.length > 0 && !returned && !actorAt(site).endsWith('Reverse');
}

/** One of a type's inner steps sorts that type's own field, by its name. */
function keepsOwnOrder(
  { info, unit }: Simulation,
  { through }: WriteEvent,
  { kind, site }: Home,
): boolean {
  return (
    kind === 'field' &&
    through?.role === 'receiver' &&
    through === rootVariable(info, site.node) &&
    core(through.type()).kind === 'pointer' &&
    !isExported(unit.name)
  );
}

/** `c := s[:]`, or a copied slice or struct that is then returned as if it were a new one. */
function isMeantAsCopy(simulation: Simulation, variable: Variable, source: Expression): boolean {
  const { info } = simulation;
  if (!isAlias(info, source)) return false;
  if (source.kind === 'slicing')
    return (
      !source.low && !source.high && core(info.meaningOf(source.operand).type).kind === 'slice'
    );
  return mentionsOf(info, variable).some((name) => {
    const parent = parentOf(simulation, name);
    return (
      (parent?.kind === 'unary' && parent.operator === '&' ? parentOf(simulation, parent) : parent)
        ?.kind === 'return'
    );
  });
}

/** One field is to remember another's elements, which the package goes on changing. */
function reportSnapshot(
  simulation: Simulation,
  { site, slice, old, lasting }: HeaderStore,
): Report[] {
  const [source, before] = [homeOf(slice), old && homeOf(old)];
  if (
    !lasting ||
    !isOwn(site) ||
    slice.appended ||
    slice.cut ||
    !source?.holder ||
    source.kind !== 'field' ||
    source.replaced
  )
    return [];
  const written = treatmentOf(source.holder, simulation.info.home.owner).written;
  if (
    !written ||
    !before?.consulted ||
    !source.consulted ||
    sameHome(before, source) ||
    encloses(simulation.routine.body, written.node)
  )
    return [];
  return [
    {
      ...ownPlace(site),
      message: `${quoteSite(site)} gets only the header of ${quoteSite(source.site)}, so it will show later changes to those elements`,
      related: story(
        [source.site, 'the header is taken here'],
        [written, 'the elements are changed in place here'],
      ),
      fixes: fix(
        'Store a clone',
        'guess',
        cloning(editorOf(simulation), valueOfTarget(simulation, site.node)),
      ),
    },
  ];
}
