// The keys that work anywhere in the panel, outside its fields.
import type { LoopControl, PanelAction, PanelView } from '../../shared/protocol/diagram';

export function actionOfKey(event: KeyboardEvent, { answer }: PanelView): PanelAction | undefined {
  const inField = event.target instanceof Element && event.target.matches('input, select');
  if (inField || event.ctrlKey || event.metaKey || event.altKey || answer.kind === 'empty')
    return undefined;
  switch (event.key.length === 1 ? event.key.toLowerCase() : event.key) {
    case 'ArrowLeft':
      return { kind: 'move', to: 'previous' };
    case 'ArrowRight':
      return { kind: 'move', to: 'next' };
    case 'i':
      return { kind: 'move', to: 'into' };
    case 'o':
      return { kind: 'move', to: 'out' };
    case 'p':
      return { kind: 'pin' };
    case '[':
    case ']':
      return answer.controls.loop && jumpToGrowth(answer.controls.loop, event.key === ']');
    default:
      return undefined;
  }
}

export function jumpToGrowth(
  { stops, at }: LoopControl,
  forward: boolean,
): PanelAction | undefined {
  const candidates = forward ? stops.slice(at + 1) : stops.slice(0, at).reverse();
  const stop = candidates.find(({ reallocates }) => reallocates);
  return stop && { kind: 'step', step: stop.step };
}
