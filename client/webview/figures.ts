// Puts laid-out shapes on the page, and lets the user point at the arrays and slices among them.
import type { Block, Target } from '../../shared/views/diagram/draw/shapes';
import { type Markup, markupOf } from '../../shared/views/diagram/draw/svg';
import { element, type View } from './dom';
import { send } from './host';

/** It is a group of the targets in it, one image, or decoration that a screen reader skips. */
export function figure(
  key: string,
  { height, shapes }: Block,
  width: number,
  role: 'group' | 'img' | 'none',
  description?: string,
): View {
  return element(
    'svg.figure',
    {
      key,
      width,
      height,
      ...(role === 'none' ? { 'aria-hidden': true } : { role, 'aria-label': description }),
    },
    shapes.map((shape) => viewOf(markupOf(shape, (use) => `var(--${use})`))),
  );
}

function viewOf(markup: Markup | string): View | string {
  if (typeof markup === 'string') return markup;
  const { tag, key, attributes, children, target } = markup;
  return element(
    target ? `${tag}.target` : tag,
    { key, ...attributes, ...(target && behaviourOf(target)) },
    children.map(viewOf),
  );
}

function behaviourOf({ description, place, mentions }: Target) {
  const point = () => send({ kind: 'highlight', places: mentions });
  const leave = () => send({ kind: 'highlight', places: [] });
  const go = () => place && send({ kind: 'reveal', place });
  const keydown = (event: Event) => {
    if (!['Enter', ' '].includes((event as KeyboardEvent).key)) return;
    event.preventDefault();
    go();
  };
  return {
    role: place ? 'button' : 'img',
    tabindex: 0,
    // A button is named by the words on it, so that they can be spoken to choose it.
    [place ? 'aria-description' : 'aria-label']: description,
    on: { pointerenter: point, focus: point, pointerleave: leave, blur: leave, click: go, keydown },
  };
}
