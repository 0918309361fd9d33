// Thins out a crowded picture, keeping what the statement touches and putting it first.
import { type Picture, type Sentence, touchedFirst } from '../model';

const MOST_ARRAYS = 5;
const MOST_ROWS = 6;

export interface Folded {
  readonly picture: Picture;
  /** How many slices and pointers were left out. */
  readonly hidden: number;
}

export function fold(picture: Picture): Folded {
  const arrays = keep(picture.arrays, MOST_ARRAYS, true).map((card) => {
    const rows = keep(card.rows, MOST_ROWS, false);
    const left = card.rows.filter((row) => !rows.includes(row));
    return left.length === 0 ? card : { ...card, rows, notes: [alsoHere(left), ...card.notes] };
  });
  const folded = { ...picture, arrays, bare: keep(picture.bare, MOST_ROWS, false) };
  return { picture: folded, hidden: countRows(picture) - countRows(folded) };
}

/** Where everything fits, nothing moves: a slice then keeps its place from step to step. */
function keep<T extends { touched: boolean }>(
  all: readonly T[],
  most: number,
  uncapped: boolean,
): readonly T[] {
  if (all.length <= most + 1) return all;
  const touched = all.filter((each) => each.touched);
  // An old array and the one that it was copied into must not be parted.
  const count = uncapped ? Math.max(most, touched.length) : most;
  return touchedFirst(all).slice(0, count);
}

function alsoHere(rows: readonly { name: string }[]): Sentence {
  const named = rows.slice(0, 3).map(({ name }) => name);
  const others = rows.length > named.length ? ` and ${rows.length - named.length} more` : '';
  return { tone: 'plain', phrase: [`Also on this array: ${named.join(', ')}${others}.`] };
}

function countRows({ arrays, bare }: Picture): number {
  return arrays.reduce((sum, { rows }) => sum + Math.max(rows.length, 1), bare.length);
}
