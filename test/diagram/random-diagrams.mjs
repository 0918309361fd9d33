// Random diagrams, more crowded and with longer names and larger numbers than code usually gives.
import fc from 'fast-check';

const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const letters = fc.constantFrom(...'abimwW_.[]0é世界');
const word = fc.oneof(
  fc.string({ unit: letters, minLength: 1, maxLength: 6 }),
  fc.string({ unit: letters, minLength: 1, maxLength: 70, size: 'max' }),
);
const prose = fc.array(word, { minLength: 1, maxLength: 8 }).map((words) => words.join(' '));
const number = fc.oneof(fc.bigInt(1n, 20n), fc.constantFrom(2n ** 30n, 2n ** 63n - 1n)).map(String);
const quantity = fc.oneof(
  number,
  word.map((name) => `len(${name})+1`),
);
const sentence = fc.record({
  tone: fc.constantFrom('plain', 'warning', 'panic'),
  phrase: fc.tuple(prose),
});
const sentences = fc.array(sentence, { maxLength: 2 });

const span = fc.record({
  index: optional(quantity),
  count: fc.oneof(fc.constant('1'), optional(number)),
  value: optional(fc.oneof(number, word)),
  change: optional(fc.constantFrom('written', 'overwritten', 'perhaps', 'copied')),
  lost: fc.option(word, { nil: undefined, freq: 2 }),
  spare: fc.boolean(),
  missing: optional(fc.boolean()),
});

const named = {
  name: word,
  owner: optional(prose),
  colour: optional(fc.nat(40)),
  touched: fc.boolean(),
  note: optional(sentence),
};
const header = {
  ...named,
  len: quantity,
  cap: quantity,
  nil: fc.constantFrom('yes', 'no', 'maybe'),
};

function rowOver(count) {
  const rising = (length) =>
    fc
      .array(fc.nat(count), { minLength: length, maxLength: length })
      .map((all) => all.sort((a, b) => a - b));
  const exact = rising(3).map(([a, b, c]) => ({ start: [a, a], lenEnd: [b, b], capEnd: [c, c] }));
  const vague = fc.tuple(rising(3), rising(3)).map(([one, other]) => {
    const [start, lenEnd, capEnd] = one.map((at, end) => [
      Math.min(at, other[end]),
      Math.max(at, other[end]),
    ]);
    return { start, lenEnd, capEnd };
  });
  const cell = rising(2).map(([from, to]) => (from === to ? [count, count] : [from, to]));
  return fc.oneof(
    {
      weight: 4,
      arbitrary: fc.record({
        ...header,
        kind: fc.constant('slice'),
        ghost: fc.boolean(),
        bar: fc.oneof(exact, vague),
      }),
    },
    {
      weight: 1,
      arbitrary: fc.record({ ...named, kind: fc.constant('pointer'), cell, fault: fc.boolean() }),
    },
  );
}

export const card = fc.array(span, { minLength: 1, maxLength: 40, size: 'max' }).chain((spans) =>
  fc.record({
    key: word,
    title: word,
    caption: prose,
    mentions: fc.constant([]),
    standing: fc.constantFrom('certain', 'uncertain', 'abandoned'),
    touched: fc.boolean(),
    copy: optional(prose),
    spans: fc.constant(spans),
    end: optional(quantity),
    struct: fc.boolean(),
    brace: optional(
      fc.record({
        from: fc.nat(spans.length - 1),
        to: fc.constant(spans.length),
        note: sentence,
      }),
    ),
    rows: fc.oneof(
      fc.array(rowOver(spans.length), { maxLength: 4 }),
      fc.array(rowOver(spans.length), { maxLength: 30, size: 'max' }),
    ),
    notes: sentences,
  }),
);

export const picture = fc.record({
  condition: optional(prose),
  arrays: fc.array(card, { maxLength: 2 }),
  bare: fc.array(fc.record({ ...header, array: optional(prose) }), { maxLength: 10 }),
  notes: sentences,
});

const plot = fc
  .array(fc.tuple(fc.integer({ min: 1, max: 500 }), fc.nat(2 ** 26)), {
    minLength: 1,
    maxLength: 20,
  })
  .chain((steps) => {
    const points = [{ iteration: 0, len: 0, cap: 0 }];
    for (const [iterations, more] of steps) {
      const { iteration, len, cap } = points.at(-1);
      points.push({
        iteration: iteration + iterations,
        len: len + more,
        cap: len + more > cap ? 2 * (len + more) : cap,
      });
    }
    return fc.record({
      title: prose,
      points: fc.constant(points),
      current: optional(fc.constantFrom(...points)),
      summary: sentences,
    });
  });

export const diagram = fc.record({
  function: word,
  moment: prose,
  scope: fc.array(prose, { maxLength: 2 }),
  statement: prose,
  story: sentences,
  pictures: fc.array(picture, { minLength: 1, maxLength: 3 }),
  findings: fc.constant([]),
  plot: optional(plot),
});

export const width = fc.oneof(fc.constant(280), fc.integer({ min: 280, max: 1000 }));
