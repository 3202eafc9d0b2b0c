import * as vscode from 'vscode';
import { METHOD, PART_COUNT } from '../problem/options';
import { wholeNumber, type ValueType } from '../problem/valueTypes';
import type { Settings } from '../protocol/sync';

/** What can be shown in the text, or not. */
type Switch = 'colourParts' | 'vertexNumbers' | 'codeLens';

/** A settings file may hold anything, so a value outside the manifest's range gives way to the default. */
export function readSettings(): Settings {
  const section = vscode.workspace.getConfiguration('evenpart');
  const read = <T>(name: string, type: ValueType<T>): T => {
    const value = section.get(name) as T;
    return type.accepts(value) ? value : (section.inspect(name)?.defaultValue as T);
  };
  return {
    parts: read('parts', PART_COUNT),
    effort: read('effort', METHOD.effort.type),
    typingPause: read('typingPause', wholeNumber(0)),
    solverMemory: read('solverMemory', wholeNumber(128)),
    threads: read('threads', wholeNumber(0, 256)),
    firstPart: read('firstPart', wholeNumber(0, 1)) === 1 ? 1 : 0,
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
