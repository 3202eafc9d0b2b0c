// The part of the library that reads files, which a browser does without.
import { fileURLToPath } from 'node:url';
import { describeFileError } from '../formats/files/fileError';
import { readLimited } from '../formats/files/readLimited';
import { openGraph, type OpenOptions } from '../formats/import/importFile';
import type { Opened } from '../formats/import/opened';
import { limitMessage } from '../formats/text/limits';
import { READING, type ReadingOptions } from '../problem/readingOptions';
import { checkedReading } from './checkOptions';
import { EvenpartError, misuse } from './errors';
import { acceptInput, handleOf } from './input';
import type { PlanFile } from './plans';
import type { Graph } from './types';

/** Reads a graph of any format that the command line takes. */
export async function load(path: string | URL, options: ReadingOptions = {}): Promise<Graph> {
  const file: unknown = path instanceof URL && path.protocol === 'file:' ? fileURLToPath(path) : path;
  if (typeof file !== 'string' || file === '' || file.includes('\0')) throw misuse('load', 'the path of a file', path);
  return handleOf(acceptInput(await openFile(file, checkedReading('load', options, READING)), file));
}

export function openFile(path: string, options: OpenOptions): Promise<Opened> {
  return openGraph(path, options).catch((error: unknown) => {
    throw unreadable(path, error);
  });
}

export function readPlanFile(path: string): PlanFile {
  let bytes;
  try {
    bytes = readLimited(path);
  } catch (error) {
    throw unreadable(path, error);
  }
  if (!bytes) throw new EvenpartError('limit-exceeded', `${path}: ${limitMessage('fileBytes')}`);
  return { path, bytes };
}

function unreadable(path: string, error: unknown): unknown {
  const isSystemError = error instanceof Error && 'code' in error;
  return isSystemError ? new EvenpartError('unreadable', `Cannot read ${path}: ${describeFileError(error)}.`) : error;
}
