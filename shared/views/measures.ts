// A slice's len and cap in words.
import { shortened } from '../rules/story';
import type { SliceFact } from '../simulator/facts/fact';
import type { Quantity } from '../simulator/facts/quantity';
import { byBuild } from './builds';
import { listed } from './words';

export interface Measure {
  /** "len 3", "cap 1 or 4", "len 1…100", "len = len(line)-n-1", "cap ≥ 8". */
  readonly text: string;
  readonly kind: 'number' | 'range' | 'formula' | 'bound';
}

const LONGEST_LIST = 3;
const LONGEST_FORMULA = 48;

/** Undefined where nothing is known. */
export function measureOf(fact: SliceFact, name: 'len' | 'cap'): Measure | undefined {
  const quantity = fact[name];
  const { values, formula } = quantity;
  if (values?.length === 1) return { kind: 'number', text: `${name} ${values[0]}` };
  const built = values && byBuild(fact.scene.visits, (visit) => fact.sliceIn(visit)?.[name]);
  if (built) return { kind: 'number', text: `${name} ${built}` };
  if (values && values.length <= LONGEST_LIST)
    return { kind: 'number', text: `${name} ${listed(values.map(String), 'or')}` };

  const [min, max] = [values?.[0] ?? quantity.min, values?.at(-1) ?? quantity.max];
  const relative = formula?.includes('old(') ?? true;
  if (max !== undefined && relative) return { kind: 'range', text: `${name} ${min ?? 0}…${max}` };
  if (formula !== undefined)
    return { kind: 'formula', text: `${name} = ${formulaText(formula, fact.name)}` };
  const bound = boundText(quantity, fact.name);
  return bound === undefined ? undefined : { kind: 'bound', text: `${name} ${bound}` };
}

function boundText({ min, atLeast, atMost }: Quantity, subject: string): string | undefined {
  if (atMost !== undefined) return `≤ ${formulaText(atMost, subject)}`;
  const least = atLeast ?? min?.toString();
  return least === undefined ? undefined : `≥ ${formulaText(least, subject)}`;
}

/** `old(len(s))+1` reads "old len+1" beside `s`. */
function formulaText(formula: string, subject: string): string {
  const own = formula
    .replaceAll(`old(len(${subject}))`, 'old len')
    .replaceAll(`old(cap(${subject}))`, 'old cap');
  return shortened(own, LONGEST_FORMULA);
}
