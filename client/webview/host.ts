// The page's line to the extension, and the little that the page remembers by itself.
import type { PageState, PanelAction } from '../../shared/protocol/diagram';

declare function acquireVsCodeApi(): {
  postMessage(action: PanelAction): void;
  getState(): PageState | undefined;
  setState(state: PageState): void;
};

const api = acquireVsCodeApi();

export const CHANGED = 'preferencechange';

export function send(action: PanelAction): void {
  api.postMessage(action);
}

export function preferences(): PageState {
  return api.getState() ?? {};
}

export function remember(change: PageState): void {
  api.setState({ ...preferences(), ...change });
}

export function prefer(change: PageState): void {
  remember(change);
  window.dispatchEvent(new Event(CHANGED));
}
