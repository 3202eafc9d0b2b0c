// The one way in for a graph of any format.
import { basename } from 'node:path';
import type { ReadingOptions } from '../../problem/readingOptions';
import { readInFolder, readSibling, readWhole } from '../files/beside';
import { gunzip, isGzip } from '../files/gzip';
import { readCompanions } from '../files/loadGraph';
import { readLimited } from '../files/readLimited';
import type { Dialect } from '../graphData';
import type { DataFile } from '../tables/joinTable';
import { FILE_START } from '../text/diagnostic';
import { askedFormat, declaredFormat, isDialect } from '../detection/detect';
import type { Imported } from './imported';
import type { ImportFormat } from '../detection/formats';
import { ImportError, isImportError, pastLimit } from '../text/importError';
import type { AttachOptions } from './attachFiles';
import type { InputFile } from './inputFile';
import type { Opened } from './opened';
import { openWithFiles } from './openWithFiles';
import { reconsider } from './secondOpinion';

export type { Imported };

export interface OpenOptions extends ReadingOptions, Pick<AttachOptions, 'needsShapes'> {
  /** False skips a `.xyz` file. */
  readonly readsXyz?: boolean;
  readonly coordinates?: boolean;
}

/** Rejects only if the file cannot be read: whatever is wrong with its content is among the problems. */
export async function openGraph(path: string, options: OpenOptions = {}): Promise<Opened> {
  const bytes = readLimited(path);
  return bytes ? open(bytes, path, options, true) : refused(pastLimit('fileBytes'));
}

/** For content that is not on disk, such as standard input. Its name may be empty, and no file lies beside it. */
export function openBytes(bytes: Uint8Array, fileName: string, options: OpenOptions = {}): Promise<Opened> {
  return open(bytes, fileName, options, false);
}

/** A file on disk, or else its content with that of its sidecars, by extension, and of the table that `data` names. */
export type ImportSource =
  | { readonly path: string }
  | {
      readonly bytes: Uint8Array;
      readonly name: string;
      readonly beside?: Readonly<Partial<Record<string, Uint8Array>>>;
      readonly table?: Uint8Array;
    };

export function importSource(source: ImportSource, options: ReadingOptions): Promise<Imported> {
  return 'path' in source ? importFile(source.path, options) : importBytes(source.bytes, source.name, options);
}

export async function importFile(path: string, options: OpenOptions = {}): Promise<Imported> {
  return withoutFile(await openGraph(path, options));
}

export async function importBytes(bytes: Uint8Array, fileName: string, options: OpenOptions = {}): Promise<Imported> {
  return withoutFile(await openBytes(bytes, fileName, options));
}

async function open(stored: Uint8Array, name: string, options: OpenOptions, isOnDisk: boolean): Promise<Opened> {
  try {
    const bytes = isGzip(stored) ? await gunzip(stored) : stored;
    const file: InputFile = { name, bytes, beside: (extension) => (isOnDisk ? readSibling(name, extension) : null) };
    const table = readDataFile(options);
    const openAs = async (format: ImportFormat): Promise<Opened> => {
      const { importAs } = await import('./importers');
      return { ...(await importAs(format, file, options, table)), file: null };
    };
    const format =
      options.format === undefined
        ? (declaredFormat(name, bytes) ?? (options.ends ? 'edge-table' : null))
        : askedFormat(options.format);
    if (format !== null && !isDialect(format)) return await openAs(format);

    const opened = await openOwn(file, format ?? undefined, options, table, isOnDisk);
    return options.format === undefined ? await reconsider(opened, file, openAs) : opened;
  } catch (error) {
    if (isImportError(error)) return refused(error);
    throw error;
  }
}

function openOwn(
  { name, bytes }: InputFile,
  dialect: Dialect | undefined,
  options: OpenOptions,
  table: DataFile | undefined,
  isOnDisk: boolean,
): Promise<Opened> {
  const companions = isOnDisk ? readCompanions(name.replace(/\.gz$/i, ''), options) : {};
  const read = (path: string): Uint8Array => {
    if (isOnDisk) return readInFolder(name, path);
    throw new Error('the graph is in no folder. Give the table with --data');
  };
  return openWithFiles(bytes, { ...companions, dialect }, read, { ...options, table });
}

function readDataFile({ data, key }: ReadingOptions): DataFile | undefined {
  if (data === undefined) return undefined;
  try {
    return { name: basename(data), bytes: readWhole(() => data), key };
  } catch (error) {
    throw new ImportError('unreadable', `Cannot read ${data}: ${(error as Error).message}.`);
  }
}

function refused({ code, message }: ImportError): Opened {
  const diagnostics = [{ code, severity: 'error', message, range: FILE_START } as const];
  return { data: null, file: null, format: 'a file', diagnostics, weights: [], weight: null };
}

function withoutFile({ data, format, diagnostics, weights, weight, id, choices, needs }: Opened): Imported {
  return { data, format, diagnostics, weights, weight, id, choices, needs };
}
