// What a function does to the slices of its callers, and what it allocates, in a few words.
import { bytesText } from '../runtime/bytes';
import type { AllocateEvent, AppendEvent } from '../simulator/events';
import type { Simulation } from '../simulator/result';
import { effectsOf, type ParameterEffects } from '../simulator/summaries/effects';
import { areRelated } from '../simulator/watch/marks';
import type { Node } from '../syntax/ast';
import { addTo } from '../syntax/grouping';
import { pathTo } from '../syntax/walk';
import { builtinCalled } from '../types/reading';
import { layoutOf } from '../types/sizes';
import { counted, fewNames } from './words';

/** Each happens on some path, not necessarily on all. */
export function effectsOnCallers(simulation: Simulation): string[] {
  const effects = effectsOf(simulation).filter(({ variable }) => variable.name !== '_');
  const named = (test: (each: ParameterEffects) => unknown) =>
    effects.filter(test).map(({ variable }) => variable.name);
  const returned = named(({ sharedBy, appendedTo, position }) =>
    sharedBy.some(
      (result) => !appendedTo.includes(result) && hasCells(simulation, result, position),
    ),
  );
  return [
    ...phrase(
      'writes into',
      named(({ writes, appends }) => writes ?? appends?.cut),
    ),
    ...phrase(
      'appends to',
      named(({ appends }) => appends && !appends.cut),
    ),
    ...phrase(
      'keeps',
      named(({ keeps }) => keeps),
    ),
    ...phrase('result shares', [...returned, ...fieldsReturned(simulation)]),
    ...phrase(
      'result holds',
      named(({ heldBy, keeps }) => heldBy.length > 0 && !keeps),
    ),
  ];
}

/** A clone of an empty slice starts where that one does, but with cap 0 it shares nothing. */
function hasCells({ exits, inputs }: Simulation, result: number, position: number): boolean {
  const input = inputs[position];
  return exits.some(
    ({ values: { [result]: value }, state }) =>
      value?.kind === 'slice' &&
      input?.kind === 'slice' &&
      areRelated(value.array, input.array) &&
      state.knowledge.constant(value.cap) !== 0n,
  );
}

function fieldsReturned({ exits }: Simulation): string[] {
  return exits.flatMap(({ values }) =>
    values.flatMap((value) =>
      (value.kind === 'slice' ? (value.array?.object.roots ?? []) : []).flatMap(({ origin }) =>
        origin.kind === 'input' && origin.path !== '' ? origin.variable.name + origin.path : [],
      ),
    ),
  );
}

/** By its own statements; callees have lenses of their own. */
export function allocationsOf(simulation: Simulation): string[] {
  const { events, info, unit } = simulation;
  const made = new Map<Node, AllocateEvent[]>();
  const grown = new Set<Node>();
  for (const event of events) {
    const { node, caller } = event.site;
    if (caller) continue;
    if (event.kind === 'append' && growsLocal(event)) grown.add(node);
    // Outside `main`, a literal is too plain to announce.
    const counts = unit.name === 'main' || builtinCalled(info, node) === 'make';
    if (event.kind !== 'allocate' || !counts || event.knowledge.constant(event.slice.cap) === 0n)
      continue;
    addTo(made, node, event);
  }
  const bases = [...grown].flatMap((node) => {
    const base = node.kind === 'call' ? node.args[0] : undefined;
    return base?.kind === 'name' || base?.kind === 'selector' ? info.home.file.textOf(base) : [];
  });
  return [...madeText(simulation, made), ...phrase('grows', bases)];
}

/** Not one that was given by the caller, or made with the room that its author meant it to have. */
function growsLocal({ outcome, base }: AppendEvent): boolean {
  const mayHaveRoom = base.array?.object.roots.some(
    ({ kind, origin }) => kind !== 'fresh' || origin.kind !== 'made' || origin.how === 'make',
  );
  return outcome === 'grows' || (outcome === 'either' && !mayHaveRoom);
}

function madeText({ routine, info }: Simulation, made: Map<Node, AllocateEvent[]>): string[] {
  if (made.size === 0) return [];
  const around = [...made.keys()].flatMap(({ start }) => pathTo(routine.body, start));
  if (around.some(({ kind }) => kind === 'for' || kind === 'range'))
    return ['makes arrays in a loop'];
  const isConditional = around.some(({ kind }) => kind === 'if' || kind === 'clause');
  const count = made.size === 1 ? 'an array' : counted(made.size, 'array');
  const text = isConditional ? `may make ${count}` : `makes ${count}`;

  let total = 0n;
  for (const events of made.values()) {
    const sizes = events.map(({ slice, knowledge }) => {
      const cap = knowledge.constant(slice.cap);
      const size = layoutOf(slice.element, info.home.owner.target)?.size;
      return cap === undefined || size === undefined ? undefined : cap * size;
    });
    if (sizes[0] === undefined || new Set(sizes).size > 1) return [text];
    total += sizes[0];
  }
  return [`${text} (${bytesText(total)})`];
}

function phrase(verb: string, names: readonly string[]): string[] {
  return names.length > 0 ? [`${verb} ${fewNames([...new Set(names)])}`] : [];
}
