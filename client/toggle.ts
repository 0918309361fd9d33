// One command turns every annotation off and on.
import { commands, type Disposable, window } from 'vscode';
import { currentSettings, updateSetting } from './settings';

const MESSAGE_MILLISECONDS = 3000;

export function registerToggle(): Disposable {
  return commands.registerCommand('slicelens.toggle', async () => {
    const enable = !currentSettings().enable;
    await updateSetting('enable', enable);
    window.setStatusBarMessage(`SliceLens is ${enable ? 'on' : 'off'}`, MESSAGE_MILLISECONDS);
  });
}
