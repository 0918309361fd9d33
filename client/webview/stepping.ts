// The controls that choose which execution is shown: the step, the iteration, the path and the caller.
import {
  ANY_CALLER,
  type Controls,
  type LoopControl,
  type PanelAction,
  type PanelView,
} from '../../shared/protocol/diagram';
import { iconButton, menu } from './buttons';
import { type Child, element, valueOf, type View } from './dom';
import { send } from './host';
import { jumpToGrowth } from './keys';

export function toolbar(controls: Controls, pinned: boolean): View {
  const move = (to: 'previous' | 'next' | 'into' | 'out'): PanelAction | undefined =>
    controls[to] === undefined ? undefined : { kind: 'move', to };
  return element(
    'div.toolbar',
    { role: 'group', 'aria-label': 'Diagram controls' },
    iconButton('previous', 'Step back', move('previous'), { key: '←' }),
    iconButton('next', 'Step forward', move('next'), { key: '→' }),
    iconButton('into', `Step into ${controls.into?.name ?? 'a call'}`, move('into'), { key: 'I' }),
    iconButton('out', 'Step out to the caller', move('out'), { key: 'O' }),
    element('span.divider', {}),
    iconButton('pin', 'Pin', { kind: 'pin' }, { key: 'P', pressed: pinned }),
    iconButton('copy', 'Copy as text', { kind: 'copy' }),
    iconButton('export', 'Save as SVG', { kind: 'export' }),
  );
}

export function slider(loop: LoopControl): View {
  const { stops, at } = loop;
  const input = (event: Event) => {
    const stop = stops[Number(valueOf(event))];
    if (stop) send({ kind: 'step', step: stop.step });
  };
  const ticks = stops.flatMap(({ reallocates }, index) =>
    reallocates
      ? element('rect', { x: `${(100 * index) / (stops.length - 1)}%`, y: 0, width: 2, height: 5 })
      : [],
  );
  const grows = ticks.length > 0;
  return element(
    'div.loop',
    {},
    grows &&
      iconButton('earlier', 'Previous reallocation', jumpToGrowth(loop, false), { key: '[' }),
    element(
      'div.track',
      {},
      element('input', {
        type: 'range',
        min: 0,
        max: stops.length - 1,
        value: at,
        'aria-label': 'Iteration',
        'aria-valuetext': stops[at]?.label,
        on: { input },
      }),
      element('svg.ticks', { 'aria-hidden': true }, ticks),
    ),
    grows && iconButton('later', 'Next reallocation', jumpToGrowth(loop, true), { key: ']' }),
  );
}

/** Which executions are shown. Where there is a choice, the label is a menu. */
export function scopeRow(
  scope: readonly string[],
  { paths, path, callers }: Controls,
  { caller }: PanelView,
): Child {
  const chosen = callers.findIndex(
    ({ place: { file, start } }) =>
      file === caller?.file &&
      start.line === caller.start.line &&
      start.character === caller.start.character,
  );
  const origins = [ANY_CALLER, ...callers.map(({ label }) => `called from ${label}`)];
  const said = [
    paths[path],
    callers.length > 0 && (caller ? `called from line ${caller.start.line + 1}` : ANY_CALLER),
  ];
  return element(
    'div.scope',
    {},
    scope.filter((part) => !said.includes(part)).map((part) => element('span', {}, part)),
    callers.length > 0 &&
      menu('As called from', origins, chosen + 1, (at) => ({ kind: 'caller', caller: at - 1 })),
    paths.length > 1 && menu('Path', paths, path, (at) => ({ kind: 'path', path: at })),
  );
}
