// Reading and writing the files that a command names.
import { statSync } from 'node:fs';
import { describeFileError } from '../formats/files/fileError';
import type { GraphData } from '../formats/graphData';
import { type Opened, openGraph, type OpenOptions } from '../formats/import/importFile';
import { readLimited } from '../formats/files/readLimited';
import { limitMessage } from '../formats/text/limits';
import { hasErrors, type Diagnostic } from '../formats/text/diagnostic';
import { CommandError, UsageError } from './errors';
import { formatDiagnostics, warn } from './output';

/** A graph that was read without errors. */
export type Input = Opened & { readonly path: string; readonly data: GraphData };

/** `check` lists them all. */
const MOST_SHOWN_OF_A_KIND = 5;

export function openFile(path: string, options: OpenOptions): Promise<Opened> {
  return openGraph(path, options).catch((error: unknown) => {
    throw unreadable(path, error);
  });
}

export async function openInput(path: string, options: OpenOptions): Promise<Input> {
  const opened = await openFile(path, options);
  showDiagnostics(path, opened.diagnostics);
  if (!opened.data) throw new CommandError();
  return { ...opened, path, data: opened.data };
}

export function readFile(path: string): Uint8Array {
  let bytes;
  try {
    bytes = readLimited(path);
  } catch (error) {
    throw unreadable(path, error);
  }
  if (!bytes) throw new CommandError(`${path}: ${limitMessage('fileBytes')}`);
  return bytes;
}

export function showDiagnostics(path: string, diagnostics: readonly Diagnostic[]): void {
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

export function refuseToOverwrite(input: string, output: string): void {
  try {
    const [a, b] = [input, output].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
    if (!a?.isFile() || a.ino === 0n || a.ino !== b?.ino || a.dev !== b.dev) return;
  } catch {
    // Reading or saving will name the cause.
    return;
  }
  throw new UsageError(`${output} is the graph that is being read. Save under another name.`);
}

/** A failed save is no bug of ours, and its message is written for the user. */
export function saving<T>(save: () => T): T {
  try {
    return save();
  } catch (error) {
    throw error instanceof Error && error.cause ? new CommandError(error.message) : error;
  }
}

function unreadable(path: string, error: unknown): unknown {
  const isSystemError = error instanceof Error && 'syscall' in error;
  return isSystemError ? new CommandError(`Cannot read ${path}: ${describeFileError(error)}.`) : error;
}
