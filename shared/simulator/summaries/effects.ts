// What a function does to the slices that it is given, on some path.
import type { Variable } from '../../types/entity';
import type { AppendEvent, WriteEvent } from '../events';
import type { Location } from '../memory/object';
import type { State } from '../memory/state';
import type { Site, Value } from '../memory/value';
import type { Simulation } from '../result';
import { hazardsOf } from '../watch/hazards';
import { areRelated, type Keeping, mayWriteInPlace } from '../watch/marks';
import { referencesIn } from '../watch/reach';

export interface ParameterEffects {
  variable: Variable;
  /** Among the parameters, counting the receiver. */
  position: number;
  writes?: { site: Site; how: WriteEvent['how'] };
  /** `cut`: the append starts inside the argument's len, so it lands on its elements. */
  appends?: { site: Site; cut: Site | undefined };
  keeps?: { site: Site; how: Keeping };
  /** The results that may lie on its array, and those that hold it somewhere inside. */
  sharedBy: number[];
  heldBy: number[];
  /** Those of `sharedBy` that may come from appending to it. */
  appendedTo: number[];
}

/** One entry for each slice parameter. */
export function effectsOf(simulation: Simulation): ParameterEffects[] {
  return simulation.routine.parameters.flatMap((variable, position) => {
    const input = simulation.inputs[position];
    if (input?.kind !== 'slice') return [];
    const isOn = ({ array }: { array: Location | undefined }) => areRelated(array, input.array);
    const write = hazardsOf(simulation, 'homeWrite').find(({ write }) => isOn(write))?.write;
    const appends = simulation.events.filter(
      (event): event is AppendEvent =>
        event.kind === 'append' && mayWriteInPlace(event) && isOn(event.base),
    );
    const append = appends.find(({ base }) => base.cut) ?? appends[0];
    const keeps = hazardsOf(simulation, 'retention').flatMap(({ keep, slice }) =>
      keep.how !== 'returned' && isOn(slice) ? keep : [],
    );
    // What is collected in one of its own variables leaves with a result.
    const keep = keeps.find((each) => !each.variable);
    const collects = keeps.some((each) => each.variable);
    const results = (test: (value: Value, state: State) => boolean) =>
      simulation.routine.results.flatMap((_, at) =>
        simulation.exits.some(({ values, state }) => values[at] && test(values[at], state))
          ? [at]
          : [],
      );
    return {
      variable,
      position,
      writes: write && { site: write.site, how: write.how },
      appends: append && { site: append.site, cut: append.base.cut?.site },
      keeps: keep && { site: keep.site, how: keep.how },
      sharedBy: results((value) => value.kind === 'slice' && isOn(value)),
      appendedTo: results(
        (value) => value.kind === 'slice' && isOn(value) && value.appended !== undefined,
      ),
      heldBy: results(
        (value, state) =>
          (collects && value.kind === 'slice') ||
          referencesIn(state, value).some(
            (each) => each !== value && each.kind === 'slice' && isOn(each),
          ),
      ),
    };
  });
}
