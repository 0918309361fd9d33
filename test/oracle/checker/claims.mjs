function sizeClaims(measure, { is, min, max } = {}) {
  const conditions = [];
  if (is) conditions.push(is.map((value) => `${measure} == int(${value})`).join(' || '));
  if (min !== undefined) conditions.push(`${measure} >= int(${min})`);
  if (max !== undefined) conditions.push(`${measure} <= int(${max})`);
  return conditions.map((condition) => ({ condition, aboutSize: true }));
}

function nilConditions({ name, nil }) {
  if (nil === 'yes') return [`${name} == nil`];
  return nil === 'no' ? [`${name} != nil`] : [];
}

function valueConditions({ name, values = [] }) {
  return values.flatMap((value, index) =>
    value === null ? [] : [`len(${name}) > ${index} && (${name})[${index}] == (${value})`],
  );
}

// The other name may be an array or a pointer to one, which [:] turns into a slice.
function memoryConditions({ name, shares = [], apart = [] }) {
  // Two windows of one array need not touch, so sharing can only be seen through its offset.
  const placed = shares.filter(({ offset }) => offset !== undefined);
  return [
    ...placed.map((other) => `startsAfter(${name}, (${other.name})[:], int(${other.offset}))`),
    ...apart.map((other) => `liesApart(${name}, (${other})[:])`),
  ];
}

/** Each claim of a fact as a Go condition, which may still hold `old(E)`. */
export function claimsOf(fact) {
  const others = [...nilConditions(fact), ...valueConditions(fact), ...memoryConditions(fact)];
  return [
    ...sizeClaims(`len(${fact.name})`, fact.len),
    ...sizeClaims(`cap(${fact.name})`, fact.cap),
    ...others.map((condition) => ({ condition, aboutSize: false })),
  ].map((claim) => ({ ...claim, line: fact.line, name: fact.name }));
}
