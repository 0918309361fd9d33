// What a function does to the slices of its callers, and what it allocates, in a few words.
import type { Event } from '../simulator/events';
import type { HeapObject } from '../simulator/memory/object';
import type { Simulation } from '../simulator/result';
import { counted, shortened } from './words';

export function functionEffects(simulation: Simulation): string[] {
  const appended = new Set<string>();
  const written = new Set<string>();
  for (const event of simulation.events) {
    if (event.kind === 'append' && event.outcome !== 'grows')
      for (const name of inputsOf(event.base.array?.object)) appended.add(name);
    if (event.kind === 'write') for (const name of inputsOf(event.array.object)) written.add(name);
  }
  const made = new Set(simulation.events.filter(allocates).map(({ site }) => site.node));
  return [
    ...(written.size > 0 ? [`writes into ${shortened([...written].join(', '))}`] : []),
    ...(appended.size > 0 ? [`appends to ${shortened([...appended].join(', '))}`] : []),
    ...(made.size > 0 ? [`makes arrays in ${counted(made.size, 'place')}`] : []),
  ];
}

function allocates(event: Event): boolean {
  if (event.site.caller) return false;
  return event.kind === 'allocate' || (event.kind === 'append' && event.outcome === 'grows');
}

function inputsOf(object: HeapObject | undefined): string[] {
  return (object?.roots ?? []).flatMap(({ origin }) =>
    origin.kind === 'input' ? origin.variable.name + origin.path : [],
  );
}
