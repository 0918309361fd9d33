// What the panel remembers from one question to the next.
import { expect, test } from 'vitest';
import { Inquiry } from '../../client/panel/inquiry.ts';

const file = 'file:///a.go';
const at = (line, character = 0) => ({ line, character });

function inquiryAt(position) {
  const inquiry = new Inquiry();
  inquiry.moveTo({ file, position });
  inquiry.accept({ kind: 'empty', subject: 'f' });
  return inquiry;
}

test.for([
  ['lines added above', { start: at(1), end: at(1), text: 'a\nb\n' }, at(7, 4)],
  ['a line removed above', { start: at(1), end: at(2), text: '' }, at(4, 4)],
  ['text before it on its line', { start: at(5, 1), end: at(5, 2), text: 'abc' }, at(5, 6)],
  ['its line being split', { start: at(5, 2), end: at(5, 2), text: '\n\t' }, at(6, 3)],
  ['its own removal', { start: at(4), end: at(6), text: '' }, at(4)],
  ['text below', { start: at(6), end: at(6), text: '\n' }, at(5, 4)],
  ['another file', { start: at(1), end: at(1), text: '\n', file: 'file:///b.go' }, at(5, 4)],
])('the position survives %s', ([, edit, position]) => {
  const inquiry = inquiryAt(at(5, 4));
  inquiry.edited([{ file, ...edit }]);
  expect(inquiry.query.position).toEqual(position);
});

test('an assumption drops the step, and keeps the statement that was stepped to', () => {
  const inquiry = inquiryAt(at(5));
  inquiry.stepTo(9);
  inquiry.accept({
    kind: 'diagram',
    subject: 'f',
    controls: {},
    diagram: { place: { start: at(8) } },
  });
  inquiry.suppose({ append: { name: 's', count: '2' } });
  expect(inquiry.query.step).toBe(9);
  inquiry.suppose({ assume: 'n=1' });
  expect(inquiry.query).toMatchObject({ step: undefined, position: at(8) });
});

test('assumptions end with their function, and the Go version does not', () => {
  const inquiry = inquiryAt(at(5));
  inquiry.suppose({ assume: 'n=1', go: '1.20' });
  expect(inquiry.accept({ kind: 'empty', subject: 'f' })).toBe(true);
  expect(inquiry.accept({ kind: 'empty', subject: 'g' })).toBe(false);
  expect(inquiry.query.whatIf).toMatchObject({ assume: undefined, go: '1.20' });
});
