import * as vscode from 'vscode';

interface NumberPrompt extends vscode.InputBoxOptions {
  readonly least: number;
  readonly most: number;
  readonly allowFraction?: boolean;
}

/** `given` is a command's argument, which spares the question if it is a number. Undefined if the user backs out. */
export async function askNumber(given: unknown, prompt: NumberPrompt): Promise<number | undefined> {
  const { least, most, allowFraction = false, ...options } = prompt;
  const parse = (text: string) =>
    text.trim() === '' ? NaN : Number(text.replace(/%\s*$/, '').replace(',', allowFraction ? '.' : ','));
  const fault = (value: number) =>
    value >= least && value <= most && (allowFraction || Number.isInteger(value))
      ? undefined
      : `Enter a ${allowFraction ? '' : 'whole '}number from ${least} to ${most}.`;
  if (typeof given === 'number') {
    if (fault(given)) throw new Error(fault(given));
    return given;
  }
  const text = await vscode.window.showInputBox({ ...options, validateInput: (typed) => fault(parse(typed)) });
  return text === undefined ? undefined : parse(text);
}

/** The choice whose `value` is `given`, else the one that the user picks. */
export async function choose<Value>(
  given: unknown,
  title: string,
  choices: readonly (vscode.QuickPickItem & { readonly value: Value })[],
): Promise<Value | undefined> {
  const named = given === undefined ? undefined : choices.find(({ value }) => value === given);
  return (named ?? (await vscode.window.showQuickPick(choices, { title })))?.value;
}
