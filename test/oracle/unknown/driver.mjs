import { goFile, goFunction } from '../programs/source.mjs';
import { parametersFor } from './prelude.mjs';

const INPUTS_A_FUNCTION = 400;

const INPUTS = [
  'var state uint64 = 1',
  `func below(bound int) int {
    state = state*6364136223846793005 + 1442695040888963407
    return int(state>>33) % bound
  }`,
  `func oneOf[T any](options ...T) T {
    return options[below(len(options))]
  }`,
  `func someInteger(extremes bool) int {
    if extremes && below(12) == 0 {
      return oneOf(math.MaxInt, math.MaxInt-1, math.MinInt, math.MinInt+1, 255, 256)
    }
    return oneOf(-1, 0, 0, 1, 1, 2, 2, 3, 4, 5, 8)
  }`,
  `func sliceSource[T any](values ...T) func() []T {
    fresh := func(length, spare int) []T {
      slice := make([]T, length+spare)
      for index := range slice {
        slice[index] = oneOf(values...)
      }
      return slice[:length]
    }
    common := fresh(10, 0)
    var last []T
    return func() []T {
      low := below(4)
      high := low + below(5)
      last = oneOf(nil, last, last, common[low:high], common[:high], common[low:high:high+below(3)], fresh(below(7), 0), fresh(below(7), below(5)))
      return last
    }
  }`,
];

function driverFor(element) {
  const { label, type, value } = element;
  // A huge slice of empty elements can really be made, and then a loop over it never ends.
  const integer = `someInteger(${type !== 'struct{}'})`;
  const box = `&box${label}{items: next(), spare: next(), count: someInteger(false)}`;
  return `func drive${label}(function func(${parametersFor(element)})) {
    defer func() { recover() }()
    fuel, hook = 24, nil
    next := sliceSource[${type}](${[1, 2, 3, 32].map(value).join(', ')})
    left, other := ${box}, ${box}
    right := oneOf(left, other)
    left.next, other.next = oneOf(left, other), oneOf(left, other)
    shared${label} = next()
    own := next()
    target := oneOf(&own, &left.items, &right.spare, &shared${label})
    table := map[string][]${type}{"left": next(), "right": next()}
    visit := func(slice []${type}) []${type} {
      switch below(7) {
      case 0:
        left.items, right.count = next(), below(3)
      case 1:
        table["left"], *target = next(), slice
      case 2:
        shared${label} = slice
      case 3:
        clear(slice[:cap(slice)])
        clear(shared${label})
        clear(left.items)
      }
      if action := hook; action != nil && fuel > 0 {
        fuel--
        action()
      }
      return oneOf(slice, slice[len(slice)/2:], next())
    }
    switch below(24) {
    case 0:
      left.next, other.next = nil, nil
    case 1:
      right = nil
    case 2:
      target = nil
    case 3:
      table = nil
    }
    function(next(), next(), ${integer}, ${integer}, left, right, target, table, oneOf("left", "right", ""), visit)
  }`;
}

/** Calls each function on many inputs, among them the same slice, array or pointer twice. */
export function driverFile(elements, cases) {
  const calls = cases.map(({ name, element }) => `drive${element.label}(${name})`);
  const drive = goFunction('drive()', [`for range ${INPUTS_A_FUNCTION} {`, ...calls, '}']);
  return goFile([...INPUTS, ...elements.map(driverFor), drive]);
}
