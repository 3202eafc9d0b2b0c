import * as vscode from 'vscode';
import { counted } from '../../formats/text/wording';
import type { ValueType } from '../../problem/valueTypes';
import type { ColumnView } from '../../protocol/views';

interface NumberPrompt extends vscode.InputBoxOptions {
  readonly type: ValueType<number>;
  /** A limit that comes from the graph, for a type that has none of its own. */
  readonly most?: number;
}

/** `given` is a command's argument, which spares the question if it is a number. Undefined if the user backs out. */
export async function askNumber(given: unknown, prompt: NumberPrompt): Promise<number | undefined> {
  const { type, most, ...options } = prompt;
  const parse = (text: string) => type.parse(text.trim().replace(',', '.')) ?? NaN;
  const fault = (value: number) =>
    type.accepts(value) && value <= (most ?? Infinity)
      ? undefined
      : `Enter ${type.expected}${most === undefined ? '' : ` to ${most}`}.`;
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

/** Columns with k different values come first. */
export async function choosePlanColumn(
  given: unknown,
  title: string,
  columns: readonly ColumnView[],
  k: number,
): Promise<ColumnView | undefined> {
  const choices = columns
    .flatMap((column) => (column.parts === null ? [] : { column, off: Math.abs(column.parts - k) }))
    .sort((a, b) => a.off - b.off)
    .map(({ column }) => ({ value: column.name, label: column.name, description: counted(column.parts ?? 0, 'part') }));
  if (choices.length === 0) throw new Error("No column of the graph's data holds a plan.");
  const name = await choose(given, title, choices);
  return columns.find((column) => column.name === name);
}
