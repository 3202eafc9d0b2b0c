// The part of the library that reads files, which a browser does without.
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describeFileError } from '../formats/files/fileError';
import { readLimited } from '../formats/files/readLimited';
import { openBytes, openGraph, type OpenOptions } from '../formats/import/importFile';
import type { Opened } from '../formats/import/opened';
import type { ClaimedPlan } from '../formats/partitions/readResult';
import { pickOptions } from '../problem/options';
import { limitMessage } from '../formats/text/limits';
import { READING, type ReadingOptions } from '../problem/readingOptions';
import { checkedOptions } from './checkOptions';
import { EvenpartError, misuse } from './errors';
import { acceptInput, handleOf, type Input } from './input';
import type { PlanFile } from './plans';
import type { Graph } from './types';

/** As a file's name, this is standard input or output. */
export const STANDARD_STREAM = '-';

/** Reads a graph of any format that the command line takes. */
export async function load(path: string | URL, options: ReadingOptions = {}): Promise<Graph> {
  const file: unknown = path instanceof URL && path.protocol === 'file:' ? fileURLToPath(path) : path;
  if (typeof file !== 'string' || file === '' || file.includes('\0')) throw misuse('load', 'the path of a file', path);
  return handleOf(await loadInput(file, checkedOptions('load', options, READING)));
}

export async function loadInput(path: string, options: OpenOptions): Promise<Input> {
  const reading = pickOptions<ReadingOptions>(READING, options);
  // A result should verify from any folder, and name none of the user's own.
  const data = reading.data && relative(dirname(path), reading.data).replaceAll(sep, '/');
  return acceptInput(await openFile(path, options), path, data ? { ...reading, data } : reading);
}

/** The options that a result was read with, for the graph at `path`. */
export function recordedReading(path: string, { weight, problem }: ClaimedPlan): ReadingOptions {
  const { data, ...reading } = problem?.reading ?? {};
  return { ...reading, weight, data: data && (isAbsolute(data) ? data : join(dirname(path), data)) };
}

function openFile(path: string, options: OpenOptions): Promise<Opened> {
  if (path === STANDARD_STREAM) return openBytes(readBytes(path), path, options);
  return openGraph(path, options).catch((error: unknown) => {
    throw unreadable(path, error);
  });
}

export function isPlanFile(word: string): boolean {
  return word === STANDARD_STREAM || existsSync(word);
}

export function readPlanFile(path: string): PlanFile {
  return { path, bytes: readBytes(path) };
}

function readBytes(path: string): Uint8Array {
  let bytes;
  try {
    bytes = readLimited(path === STANDARD_STREAM ? 0 : path);
  } catch (error) {
    throw unreadable(path, error);
  }
  if (!bytes) throw new EvenpartError('limit-exceeded', `${path}: ${limitMessage('fileBytes')}`);
  return bytes;
}

function unreadable(path: string, error: unknown): unknown {
  const isSystemError = error instanceof Error && 'code' in error;
  return isSystemError ? new EvenpartError('unreadable', `Cannot read ${path}: ${describeFileError(error)}.`) : error;
}
