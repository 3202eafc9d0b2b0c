// The one way in for a graph of any format.
import { readCompanions } from '../files/loadGraph';
import { FILE_START } from '../text/diagnostic';
import { declaredFormat, headOf, sniffFormat } from './detect';
import type { Imported, ImportFormat } from './formats';
import { gunzip, isGzip } from '../files/gzip';
import { ImportError, pastLimit } from './importError';
import { openDialect, type Opened } from './opened';
import { readLimited } from '../files/readLimited';

export type { Imported };

export interface OpenOptions {
  /** An attribute's name, the number of a METIS weight, or `NO_WEIGHT`. */
  readonly weight?: string;
  /** False skips a `.xyz` file. */
  readonly coordinates?: boolean;
}

/** Rejects only if the file cannot be read: whatever is wrong with its content is among the problems. */
export async function openGraph(path: string, options: OpenOptions = {}): Promise<Opened> {
  const bytes = readLimited(path);
  return bytes ? open(bytes, path, options, true) : refused(pastLimit('fileBytes'));
}

export async function importFile(path: string, options: OpenOptions = {}): Promise<Imported> {
  return withoutFile(await openGraph(path, options));
}

export async function importBytes(bytes: Uint8Array, fileName: string, options: OpenOptions = {}): Promise<Imported> {
  return withoutFile(await open(bytes, fileName, options, false));
}

async function open(stored: Uint8Array, name: string, options: OpenOptions, isOnDisk: boolean): Promise<Opened> {
  let bytes = stored;
  try {
    if (isGzip(stored)) bytes = await gunzip(stored);
  } catch (error) {
    if (error instanceof ImportError) return refused(error);
    throw error;
  }
  const declared = declaredFormat(name, bytes);
  if (declared) return openAs(declared, bytes, options);

  const companions = isOnDisk ? readCompanions(name.replace(/\.gz$/i, ''), options) : {};
  const opened = openDialect(bytes, { ...companions, weight: options.weight });
  const sniffed = opened.diagnostics.at(0)?.code === 'foreign-format' && sniffFormat(headOf(bytes));
  return sniffed ? openAs(sniffed, bytes, options) : opened;
}

async function openAs(format: ImportFormat, bytes: Uint8Array, { weight }: OpenOptions): Promise<Opened> {
  const { importAs } = await import('./importers');
  return { ...importAs(format, bytes, weight), file: null };
}

function refused({ code, message }: ImportError): Opened {
  const diagnostics = [{ code, severity: 'error', message, range: FILE_START } as const];
  return { data: null, file: null, format: 'a file', diagnostics, weights: [], weight: null };
}

function withoutFile({ data, format, diagnostics, weights, weight }: Opened): Imported {
  return { data, format, diagnostics, weights, weight };
}
