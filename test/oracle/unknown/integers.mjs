const small = ({ choices }) => choices.between(1, 3);

const size = (scope) => `${scope.choices.chance(80) ? 'len' : 'cap'}(${scope.place()})`;

export const variable = (scope) =>
  scope.choices.chance(12) ? `${scope.pick('boxes')}.count` : scope.pick('integers');

const term = (scope) => (scope.choices.chance(55) ? variable(scope) : size(scope));

/** Never a constant, which the compiler would reject as a bound where it is out of order. */
export function steadyInteger(scope) {
  return scope.choices.weighted([
    [8, () => term(scope)],
    [2, () => `${term(scope)}+${small(scope)}`],
    [2, () => `${term(scope)}-${small(scope)}`],
    [2, () => `min(${term(scope)}, ${term(scope)})`],
    [1, () => `max(${term(scope)}, ${small(scope)})`],
    [1, () => `max(0, min(${variable(scope)}, ${size(scope)}))`],
  ])();
}

/** Unlike a steady integer, it could grow or shrink exponentially if fed back to itself. */
export function integer(scope) {
  return scope.choices.weighted([
    [12, () => steadyInteger(scope)],
    [2, () => `${size(scope)}-${term(scope)}`],
    [1, () => `${term(scope)}+${term(scope)}`],
    [1, () => `${size(scope)}/2`],
    [1, () => `${term(scope)}*2`],
    [1, () => `${term(scope)}%3`],
    [1, () => `${variable(scope)}&3`],
    [1, () => `${size(scope)}>>1`],
    [1, () => `int(uint8(${variable(scope)})+254)`],
    [1, () => `int(int8(${size(scope)}*60))`],
  ])();
}

function comparison(scope) {
  const operator = scope.choices.oneOf(['<', '<=', '>', '>=', '==', '!=']);
  const right = scope.choices.chance(50) ? scope.choices.between(0, 4) : integer(scope);
  return `${term(scope)} ${operator} ${right}`;
}

export function condition(scope) {
  const flag = scope.pick('flags');
  return scope.choices.weighted([
    [10, () => comparison(scope)],
    [2, () => `${scope.place()} ${scope.choices.oneOf(['==', '!='])} nil`],
    [2, () => `${comparison(scope)} && ${comparison(scope)}`],
    [2, () => `${comparison(scope)} || ${comparison(scope)}`],
    [1, () => `!(${comparison(scope)})`],
    [1, () => `uint(${variable(scope)}) < uint(${size(scope)})`],
    [1, () => `${scope.pick('boxes')} == ${scope.pick('boxes')}`],
    [flag ? 8 : 0, () => `${scope.choices.oneOf(['', '!'])}${flag}`],
  ])();
}
