// The panel's page: draws what its host sends, again whenever its width changes.
import type { PanelView } from '../../shared/protocol/diagram';
import { patch } from './dom';
import { CHANGED, remember, send } from './host';
import { actionOfKey } from './keys';
import { pageOf } from './page';

const main = document.querySelector('main') as HTMLElement;
let view: PanelView | undefined;
let width = 0;

function draw(): void {
  width = main.clientWidth;
  if (view && width > 0) patch(main, pageOf(view, width));
}

window.addEventListener('message', ({ data }: MessageEvent<PanelView | undefined>) => {
  if (!data?.answer) return;
  view = data;
  remember({ anchor: data.anchor });
  draw();
});
window.addEventListener(CHANGED, draw);
window.addEventListener('keydown', (event) => {
  const action = view && actionOfKey(event, view);
  if (!action) return;
  event.preventDefault();
  send(action);
});
new ResizeObserver(() => main.clientWidth !== width && requestAnimationFrame(draw)).observe(main);
send({ kind: 'ready' });
