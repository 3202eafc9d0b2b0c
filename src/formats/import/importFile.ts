// The one way in for a graph of any format.
import { basename, dirname, join } from 'node:path';
import type { ReadingOptions } from '../../problem/readingOptions';
import { isDialect } from '../detection/detect';
import type { ImportFormat } from '../detection/formats';
import { loadOldCodePage } from '../draft/encoding';
import { readIfPresent, readInFolder, readSibling, readWhole } from '../files/beside';
import { gunzip, isGzip } from '../files/gzip';
import { readCompanions } from '../files/companions';
import { readLimited } from '../files/readLimited';
import { sheetsOf } from '../files/sheets';
import { detectMap, type MapFile } from '../maps/mapFormats';
import type { DataFile } from '../tables/joinTable';
import { FILE_START } from '../text/diagnostic';
import { type ImportError, isImportError, pastLimit } from '../text/importError';
import { type AttachOptions, type Folder, readDataFile } from './attachFiles';
import { chooseFormat } from './chooseFormat';
import type { Imported } from './imported';
import type { Opened } from './opened';
import { openWithFiles } from './openWithFiles';

export type { Imported };

export interface OpenOptions extends ReadingOptions, Pick<AttachOptions, 'needsShapes'> {
  /** False skips a `.xyz` file. */
  readonly readsXyz?: boolean;
}

/** A file on disk, or else its content with that of its sidecars, by extension, and of the table that `data` names. */
export type ImportSource = { readonly path: string } | Content;

interface Content {
  readonly bytes: Uint8Array;
  readonly name: string;
  readonly beside?: Readonly<Partial<Record<string, Uint8Array>>>;
  readonly table?: Uint8Array;
}

const NO_FOLDER: Folder = {
  read() {
    throw new Error('the graph is in no folder. Give the table with --data');
  },
};

/** Rejects only if the file cannot be read: whatever is wrong with its content is among the problems. */
export async function openGraph(path: string, options: OpenOptions = {}): Promise<Opened> {
  const bytes = readLimited(path);
  if (!bytes) return refused(pastLimit('fileBytes'));
  const folder = {
    read: (name: string) => readInFolder(path, name),
    locate: (name: string) => join(dirname(path), name),
  };
  return open({ name: path, bytes, beside: (extension) => readSibling(path, extension) }, options, folder);
}

/** For content that is not on disk, such as standard input. Its name may be empty. */
export function openBytes(
  bytes: Uint8Array,
  name: string,
  options: OpenOptions = {},
  others: Partial<Content> = {},
): Promise<Opened> {
  return open({ name, bytes, beside: (extension) => others.beside?.[extension] ?? null }, options, null, others.table);
}

/** Gives plain data, which can cross processes. */
export async function importSource(source: ImportSource, options: ReadingOptions = {}): Promise<Imported> {
  const opening =
    'path' in source ? openGraph(source.path, options) : openBytes(source.bytes, source.name, options, source);
  const { data, format, diagnostics, weights, weight, id, sources, choices, needs } = await opening;
  return { data, format, diagnostics, weights, weight, id, sources, choices, needs };
}

export function importFile(path: string, options: OpenOptions = {}): Promise<Imported> {
  return importSource({ path }, options);
}

async function readTableOption(
  { data: location, key }: ReadingOptions,
  content: Uint8Array | undefined,
  recode: ((text: Uint8Array) => Uint8Array) | null,
): Promise<DataFile | undefined> {
  if (location === undefined) return undefined;
  const table = await readDataFile(
    { name: basename(location), location, key },
    () => content ?? readWhole(() => location),
  );
  const sheets = table.sheets.map((sheet) => ({ ...sheet, bytes: recode?.(sheet.bytes) ?? sheet.bytes }));
  // `@data` cannot give a code page, so a table that needed one is copied.
  return sheets.every(({ bytes }, i) => bytes === table.sheets[i].bytes)
    ? table
    : { ...table, sheets, location: undefined };
}

function isTableFormat(format: ImportFormat): boolean {
  return ['points', 'edge-table', 'adjacency-list', 'adjacency-matrix'].includes(format);
}

async function open(
  stored: MapFile,
  options: OpenOptions,
  folder: Folder | null,
  tableBytes?: Uint8Array,
): Promise<Opened> {
  try {
    const bytes = isGzip(stored.bytes) ? await gunzip(stored.bytes) : stored.bytes;
    // A map's reader decodes its own texts.
    const isMap = options.encoding !== undefined && detectMap(stored.name, bytes) !== null;
    const recode = isMap && options.data === undefined ? null : await loadOldCodePage(options.encoding);
    const file = { ...stored, bytes: recode && !isMap ? recode(bytes) : bytes };
    const table = await readTableOption(options, tableBytes, recode);
    const format = chooseFormat(file.name, file.bytes, options);
    if (format !== null && !isDialect(format)) {
      const { importAs } = await import('./importers');
      const sheets = isTableFormat(format) ? await sheetsOf(file.bytes) : undefined;
      return { ...(await importAs(format, { ...file, sheets }, options, table)), file: null };
    }
    const companions =
      folder && (await readCompanions(file.name.replace(/\.gz$/i, ''), readIfPresent, options.readsXyz));
    return await openWithFiles(file.bytes, { ...companions, dialect: format ?? undefined }, folder ?? NO_FOLDER, {
      ...options,
      table,
    });
  } catch (error) {
    if (isImportError(error)) return refused(error);
    throw error;
  }
}

function refused({ code, message }: ImportError): Opened {
  const diagnostics = [{ code, severity: 'error', message, range: FILE_START } as const];
  return { data: null, file: null, format: 'a file', diagnostics, weights: [], weight: null };
}
