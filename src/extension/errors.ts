import * as vscode from 'vscode';
import { messageOf } from '../protocol/channel';
import { ProcessFault, ProcessStopped } from '../server/process/supervisor';

/** Arguments come from menus, links and other extensions, so each command checks its own. */
export type CommandHandlers = Record<string, (...args: never[]) => unknown>;

/** A notification would turn `[text](command:…)` in a vertex's or a file's name into a link. */
export function plain(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}

/** The end of the background process has a message of its own, so the requests that it takes along stay quiet. */
export function isProcessEnd(error: unknown): boolean {
  return error instanceof ProcessFault || error instanceof ProcessStopped;
}

export function showError(error: unknown): void {
  if (!isProcessEnd(error)) void vscode.window.showErrorMessage(plain(messageOf(error)));
}

/** Shows a message without waiting for it, and runs the action of the button that is pressed. */
export function inform(message: string, buttons: Record<string, () => unknown> = {}): void {
  vscode.window
    .showInformationMessage(plain(message), ...Object.keys(buttons))
    .then((label) => label && buttons[label]())
    .then(undefined, showError);
}

/** Registers each as `evenpart.NAME`. What one throws is shown as a message. */
export function registerCommands(commands: CommandHandlers): vscode.Disposable {
  return vscode.Disposable.from(
    ...Object.entries(commands).map(([name, run]) =>
      vscode.commands.registerCommand(`evenpart.${name}`, async (...args: never[]) => {
        try {
          await run(...args);
        } catch (error) {
          showError(error);
        }
      }),
    ),
  );
}
