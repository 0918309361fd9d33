// Buttons and menus, and the icons on them.
import type { PanelAction } from '../../shared/protocol/diagram';
import { type Child, element, valueOf, type View } from './dom';
import { send } from './host';

/** Outlines on a grid of 16. */
const ICONS = {
  previous: 'M10 3 5 8l5 5',
  next: 'M6 3l5 5-5 5',
  into: 'M8 2v8M4.5 6.5 8 10l3.5-3.5M4 13.5h8',
  out: 'M8 10V2M4.5 5.5 8 2l3.5 3.5M4 13.5h8',
  earlier: 'M12 3.5 7.5 8 12 12.5M4.5 3.5v9',
  later: 'M4 3.5 8.5 8 4 12.5M11.5 3.5v9',
  pin: 'M5 2h6M6 2v4L4 9.5h8L10 6V2M8 9.5V14.5',
  copy: 'M5.5 5.5h8v8h-8zM10.5 3.5v-1h-8v8h1',
  export: 'M2.5 2.5h11v11h-11zM2.5 11l3.5-3.5 3 3 1.5-1.5 3 3M10.5 5.5h.01',
};

/** Without an action it is disabled, but keeps the focus that it may have. */
export function iconButton(
  icon: keyof typeof ICONS,
  label: string,
  action: PanelAction | undefined,
  { key, pressed }: { key?: string; pressed?: boolean } = {},
): View {
  return element(
    'button.icon',
    {
      key: icon,
      title: key ? `${label} (${key})` : label,
      'aria-label': label,
      'aria-disabled': !action,
      'aria-pressed': pressed,
      on: { click: () => action && send(action) },
    },
    element(
      'svg',
      { viewBox: '0 0 16 16', 'aria-hidden': true },
      element('path', { d: ICONS[icon] }),
    ),
  );
}

export function button(
  style: 'primary' | 'secondary' | 'link' | 'statement',
  action: PanelAction,
  ...content: Child[]
): View {
  return element(`button.${style}`, { on: { click: () => send(action) } }, content);
}

export function menu(
  label: string,
  options: readonly string[],
  chosen: number,
  choose: (index: number) => PanelAction,
): View {
  return element(
    'select',
    {
      key: label,
      'aria-label': label,
      value: chosen,
      on: { change: (event) => send(choose(Number(valueOf(event)))) },
    },
    options.map((text, value) => element('option', { value }, text)),
  );
}
