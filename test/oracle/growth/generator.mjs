import { arbitraryFrom } from '../programs/choices.mjs';
import { ELEMENTS, elementDeclarations } from '../programs/elements.mjs';
import { ONCE, goFile, goFunction } from '../programs/source.mjs';

// Enough steps to pass the end of doubling at 256 elements, and for most types the size classes.
const STEPS = 14;

const LENGTHS = [8, 40, 300, 1500, 5000];

// A slice that starts with make and is not empty can have no stack buffer, so one cap is right.
function sequence(type) {
  const step = `slice = append(slice[:cap(slice)], zero)${ONCE}`;
  return [`slice := make([]${type}, 1)${ONCE}`, ...Array(STEPS).fill(step)];
}

function jumps(choices, type) {
  return LENGTHS.flatMap((longest) => {
    const size = () => choices.between(1, longest);
    const length = size();
    const start = `make([]${type}, ${length}, ${length + choices.between(0, 3)})`;
    return [
      `slice = append(${start}, make([]${type}, ${size()})...)${ONCE}`,
      `slice = append([]${type}(nil), make([]${type}, ${size()})...)${ONCE}`,
    ];
  });
}

/** Heap appends for every element type, in Go that 1.19 accepts. */
export const growthProgram = arbitraryFrom((choices) => {
  const functions = ELEMENTS.map(({ label, type }) => {
    const lines = [`var zero ${type}`, ...sequence(type), ...jumps(choices, type), 'kept = slice'];
    return goFunction(`grow${label}()`, lines);
  });
  const main = goFunction(
    'main()',
    ELEMENTS.map(({ label }) => `grow${label}()`),
  );
  return { 'main.go': goFile([...elementDeclarations, 'var kept any', ...functions, main]) };
});
