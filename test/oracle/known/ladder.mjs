import { REPEATS, block, goFunction } from '../programs/source.mjs';
import { appendListed, argument, literal } from './expressions.mjs';
import { appendLoop } from './loops.mjs';
import { Scope, header } from './scope.mjs';

function reslice(scope, place) {
  const { length, room, exact } = place.header;
  const low = scope.choices.between(0, Math.min(length, 1));
  const high = scope.choices.between(low, length);
  const text = `${place.text}[${low}:${high}]`;
  return scope.store(place, { text, header: header(high - low, room - low, exact) });
}

// These are the uses that leave a variable on the compiler's stack ladder.
const STEPS = [
  [12, (scope, place) => scope.store(place, appendListed(scope, place))],
  [3, appendLoop],
  [1, reslice],
  [1, (scope, place) => scope.store(place, { text: 'nil', header: header(0) })],
  [1, (scope, { text }) => `_ = cap(${text})`],
  [
    1,
    (scope, { text }) => block(`for index := range ${text}`, [`${text}[index] = ${scope.value()}`]),
  ],
];

const steps = (scope, place) =>
  scope.choices.several(2, 4, () => scope.choices.apply(STEPS, scope, place)).flat();

function start(scope, name) {
  if (scope.choices.chance(70)) {
    return [scope.addSlice(name, header(0)), `var ${name} ${scope.type}${scope.mark}`];
  }
  const first = literal(scope);
  return [scope.addSlice(name, first.header), `${name} := ${first.text}${scope.mark}`];
}

function returnLocal(callee) {
  const [place, declaration] = start(callee, 'built');
  const lines = [declaration, ...steps(callee, place), 'return built'];
  return { place, signature: `() ${callee.type}`, lines };
}

function returnNamed(callee) {
  const place = callee.addSlice('built', header(0));
  return {
    place,
    signature: `() (built ${callee.type})`,
    lines: [...steps(callee, place), 'return'],
  };
}

function returnParameter(callee, caller) {
  const given = argument(caller);
  const place = callee.addSlice('built', given.header);
  callee.mark = REPEATS;
  const lines = [...steps(callee, place), 'return built'];
  return { place, signature: `(built ${callee.type}) ${callee.type}`, lines, given: given.text };
}

/** A call of a new function that builds a slice by appends and returns it. */
export function builderCall(scope) {
  const callee = new Scope(scope.program, scope.element);
  const write = scope.choices.oneOf([returnLocal, returnLocal, returnNamed, returnParameter]);
  const { place, signature, lines, given = '' } = write(callee, scope);
  const name = scope.program.newName('build');
  const directive = scope.choices.chance(30) ? '//go:noinline\n' : '';
  scope.program.declarations.push(directive + goFunction(name + signature, lines));
  // The move to the heap may trim the cap, so only the len is relied on.
  const { length } = place.header;
  return { text: `${name}(${given})`, header: header(length, length, false) };
}

/** A local that is built by appends, and leaves by a single assignment. */
export function localLadder(scope) {
  const [place, declaration] = start(scope, scope.newName('built'));
  const lines = [declaration, ...steps(scope, place)];
  scope.visible.slices.pop();
  const { length } = place.header;
  return [...lines, scope.declare({ text: place.text, header: header(length, length, false) })];
}
