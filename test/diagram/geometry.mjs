// What must hold of every layout, checked on its shapes.
import { widthOf } from '../../shared/views/diagram/draw/measure.ts';

const SLACK = 0.01;

/** Every shape with the rectangle that it covers. */
export function flatten(shapes, top = 0) {
  return shapes.flatMap((shape) =>
    shape.kind === 'group'
      ? flatten(shape.shapes, top + shape.y)
      : { ...shape, ...extentOf(shape, top) },
  );
}

function extentOf(shape, offset) {
  if (shape.kind === 'line') {
    const [xs, ys] = [0, 1].map((axis) => shape.points.map((point) => point[axis]));
    return {
      left: Math.min(...xs),
      right: Math.max(...xs),
      top: offset + Math.min(...ys),
      bottom: offset + Math.max(...ys),
    };
  }
  const { x, y } = shape;
  if (shape.kind === 'box')
    return { left: x, right: x + shape.width, top: offset + y, bottom: offset + y + shape.height };
  const width = widthOf(shape.text, shape.font);
  const left = x - width * { middle: 0.5, end: 1, start: 0 }[shape.anchor ?? 'start'];
  const half = shape.font.size / 2;
  return { left, right: left + width, top: offset + y - half, bottom: offset + y + half };
}

const overlap = (a, b) =>
  a.left < b.right - SLACK &&
  b.left < a.right - SLACK &&
  a.top < b.bottom - SLACK &&
  b.top < a.bottom - SLACK;
const within = (a, b) =>
  a.left >= b.left - SLACK &&
  a.right <= b.right + SLACK &&
  a.top >= b.top - SLACK &&
  a.bottom <= b.bottom + SLACK;

/** In words; none for a good layout. */
export function flawsOf(block, width) {
  const shapes = flatten(block.shapes);
  const page = { left: 0, right: width, top: 0, bottom: block.height };
  const name = ({ kind, text, left, top }) => `${kind} ${text ?? ''} at ${left},${top}`;
  const labels = shapes.filter(({ kind }) => kind === 'label');
  // A faint band lies behind the rows on purpose.
  const solid = shapes.filter(
    ({ kind, stroke, fill, tint }) => kind === 'box' && (stroke || (fill && !tint)),
  );
  return [
    ...shapes
      .filter((shape) => !within(shape, page) || shape.right < shape.left)
      .map((shape) => `${name(shape)} is cut off`),
    ...labels.flatMap((label, at) => [
      ...labels
        .slice(at + 1)
        .filter((other) => overlap(label, other))
        .map((other) => `${name(label)} overlaps ${name(other)}`),
      ...solid
        .filter((box) => overlap(label, box) && !within(label, box))
        .map((box) => `${name(label)} crosses ${name(box)}`),
    ]),
  ];
}
