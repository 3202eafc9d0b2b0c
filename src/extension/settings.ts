import * as vscode from 'vscode';
import { EFFORTS } from '../problem/options';
import type { Settings } from '../protocol/sync';

/** What can be shown in the text, or not. */
type Switch = 'colourParts' | 'vertexNumbers' | 'codeLens';

/** A settings file may hold anything, so a value outside the manifest's range gives way to the default. */
export function readSettings(): Settings {
  const section = vscode.workspace.getConfiguration('evenpart');
  const read = <T>(name: string, isValid: (value: T) => boolean): T => {
    const value = section.get(name) as T;
    return isValid(value) ? value : (section.inspect(name)?.defaultValue as T);
  };
  const wholeFrom = (least: number) => (value: number) => Number.isSafeInteger(value) && value >= least;
  return {
    parts: read('parts', wholeFrom(1)),
    effort: read('effort', (value: Settings['effort']) => EFFORTS.includes(value)),
    typingPause: read('typingPause', wholeFrom(0)),
    solverMemory: read('solverMemory', wholeFrom(128)),
  };
}

export function isOn(name: Switch): boolean {
  return vscode.workspace.getConfiguration('evenpart').get(name) !== false;
}

export function onDidChangeSettings(listener: () => void): vscode.Disposable {
  return vscode.workspace.onDidChangeConfiguration((event) => {
    if (event.affectsConfiguration('evenpart')) listener();
  });
}
