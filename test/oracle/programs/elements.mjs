const number = (value) => `${value}`;

const array = (label, type) => ({ label, type, value: (value) => `${type}{${value}}` });

const structure = (type, fields, field) => ({
  label: type[0].toUpperCase() + type.slice(1),
  type,
  declaration: `type ${type} struct{ ${fields} }`,
  value: (value) => `${type}{${field}: ${value}}`,
});

/** Sizes from 0 to 520 bytes, with and without pointers. `value` takes a number up to 99. */
export const ELEMENTS = [
  { label: 'Int', type: 'int', value: number, ordered: true, weight: 8 },
  { label: 'Byte', type: 'byte', value: number, ordered: true, weight: 6 },
  { label: 'Rune', type: 'rune', value: number, ordered: true, weight: 3 },
  { label: 'String', type: 'string', value: (value) => `"v${value}"`, ordered: true, weight: 3 },
  { label: 'Int16', type: 'int16', value: (value) => `${value - 50}`, ordered: true },
  { label: 'Float', type: 'float64', value: (value) => `${value}.5`, ordered: true },
  { label: 'Bool', type: 'bool', value: (value) => `${value % 2 === 0}` },
  { label: 'Any', type: 'any', value: number },
  { label: 'Pointer', type: '*int', value: (value) => (value % 2 ? 'new(int)' : 'nil') },
  { label: 'Empty', type: 'struct{}', value: () => 'struct{}{}' },
  { label: 'NoInts', type: '[0]int', value: () => '[0]int{}' },
  { label: 'Pointers', type: '[25]*int', value: () => '[25]*int{}' },
  array('Bytes3', '[3]byte'),
  array('Bytes5', '[5]byte'),
  array('Words3', '[3]int32'),
  array('Longs4', '[4]int64'),
  array('Bytes33', '[33]byte'),
  array('Longs5', '[5]int64'),
  array('Bytes100', '[100]byte'),
  array('Bytes300', '[300]byte'),
  structure('point', 'x, y int', 'x'),
  structure('padded', 'first byte; wide int64; last byte', 'wide'),
  structure('trailing', 'count int32; end struct{}', 'count'),
  structure('record', 'name string; count int', 'count'),
  structure('entry', 'key, text string; next *int; count uint16', 'count'),
  structure('page', 'owner *int; count int; data [504]byte', 'count'),
];

export const elementNamed = (label) => ELEMENTS.find((element) => element.label === label);

export const chooseElement = (choices) =>
  choices.weighted(ELEMENTS.map((element) => [element.weight ?? 1, element]));

export const elementDeclarations = ELEMENTS.flatMap((element) => element.declaration ?? []);
