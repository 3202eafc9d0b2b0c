// Reading and writing the files that a command names.
import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { saveAtomically } from '../formats/files/save';
import type { OpenOptions } from '../formats/import/importFile';
import { type Diagnostic, hasErrors } from '../formats/text/diagnostic';
import { loadInput, STANDARD_STREAM } from '../library/files';
import type { Input } from '../library/input';
import type { Rules } from '../problem/options';
import { linksIslands } from '../problem/pose';
import { rulesOf } from '../problem/statedGraph';
import { CommandError, usageError } from './errors';
import { formatDiagnostics, print, warn } from './output';

/** `check` lists them all. */
const MOST_SHOWN_OF_A_KIND = 5;

/** Shows the file's warnings too. Without `coordinates`, they are read only if islands are to be linked by them. */
export async function openInput(path: string, options: OpenOptions & Rules): Promise<Input> {
  let input = await loadInput(path, options);
  const { data } = input;
  const lacksCoordinates =
    options.coordinates === false && !data.coordinates && input.file !== null && path !== STANDARD_STREAM;
  if (lacksCoordinates && linksIslands(data, rulesOf(data, options)))
    input = await loadInput(path, { ...options, coordinates: true });
  showDiagnostics(path, input.diagnostics);
  return input;
}

export function showDiagnostics(file: string | null, diagnostics: readonly Diagnostic[]): void {
  const path = file ?? 'evenpart';
  const counts = new Map<string, number>();
  const shown = diagnostics.filter(({ code }) => {
    const count = (counts.get(code) ?? 0) + 1;
    counts.set(code, count);
    return count <= MOST_SHOWN_OF_A_KIND;
  });
  warn(formatDiagnostics(path, shown));
  const hidden = diagnostics.length - shown.length;
  if (hidden > 0)
    warn(`${path}: ${hidden} more like these${hasErrors(diagnostics) ? '; "evenpart check" lists them' : ''}.\n`);
}

export function refuseTwoStreams(...paths: (string | undefined)[]): void {
  if (paths.filter((path) => path === STANDARD_STREAM).length > 1)
    throw usageError('Only one file can be "-" for each of standard input and output.');
}

/** The first of `inputs` is the graph. */
export function refuseToOverwrite(inputs: readonly (string | undefined)[], output: string): void {
  const at = inputs.findIndex((input) => input !== undefined && isSameFile(input, output));
  if (at >= 0)
    throw usageError(`${output} is the ${at === 0 ? 'graph' : 'table'} that is being read. Save under another name.`);
}

function isSameFile(one: string, other: string): boolean {
  try {
    const [a, b] = [one, other].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
    return a?.isFile() === true && a.ino !== 0n && a.ino === b?.ino && a.dev === b.dev;
  } catch {
    // Reading or saving will name the cause.
    return false;
  }
}

export function saveOrPrint(path: string, content: string | Uint8Array): void {
  if (path === STANDARD_STREAM) print(content);
  else saving(() => saveAtomically(path, content));
}

/** A failed save is no bug of ours, and its message is written for the user. */
export function saving<T>(save: () => T): T {
  try {
    return save();
  } catch (error) {
    throw error instanceof Error && error.cause ? new CommandError(error.message) : error;
  }
}

/** The graph's own `@data` and `@shapes` files. */
export function filesBeside({ path, file }: Input): string[] {
  const named = [file?.directives.data?.value ?? [], file?.directives.shapes?.value ?? []].flat();
  return named.map((name) => join(dirname(path ?? '.'), name));
}
