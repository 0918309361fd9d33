// The page's line to the extension, and the little that the page remembers by itself.
import type { PanelAction } from '../../shared/protocol/diagram';

interface Preferences {
  /** Crowded pictures are shown in full. */
  readonly unfolded?: boolean;
}

declare function acquireVsCodeApi(): {
  postMessage(action: PanelAction): void;
  getState(): Preferences | undefined;
  setState(state: Preferences): void;
};

const api = acquireVsCodeApi();

export const CHANGED = 'preferencechange';

export function send(action: PanelAction): void {
  api.postMessage(action);
}

export function preferences(): Preferences {
  return api.getState() ?? {};
}

export function prefer(change: Preferences): void {
  api.setState({ ...preferences(), ...change });
  window.dispatchEvent(new Event(CHANGED));
}
