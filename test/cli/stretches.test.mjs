import { expect, test } from 'vitest';
import { Stretches } from '../../server/cli/stretches';

test('each thread keeps to neighbours, and one that runs out takes over half of the rest', () => {
  const stretches = new Stretches([...'abcdefgh'], 2);
  const taken = [0, 1, 1, 1, 1, 1, 0, 1, 0].map((thread) => stretches.take(thread));
  expect(taken).toEqual([...'aefghcbd', undefined]);
  expect(stretches.isEmpty).toBe(true);
  stretches.putBack(0, 'b');
  expect([stretches.isEmpty, stretches.take(1)]).toEqual([false, 'b']);
});
