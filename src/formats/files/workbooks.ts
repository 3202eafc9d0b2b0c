// Excel's workbooks, and tables in a zip. The build keeps this module and its library in a file of their own.
import readXlsxFile, { type SheetData } from 'read-excel-file/universal';
import { checkSize, listZip, type ZipEntry } from '../maps/containers/zip';
import { causeOf, isMapError } from '../maps/mapError';
import type { Sheet } from '../tables/table';
import { concatBytes, decodeLatin1, encodeUtf8 } from '../text/bytes';
import { ImportError } from '../text/importError';
import { mentioned } from '../text/wording';

/** The library makes a cell for every place up to the last row and column that a sheet mentions. */
const MOST_CELLS = 2e7;
const LARGEST_SHEET_MB = 256;

export async function readZippedSheets(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const entries = listZip(bytes);
    const isWorkbook = entries.some(({ path }) => /^xl\/workbook\.xml$/i.test(path));
    const sheets = isWorkbook ? await readWorkbook(bytes, entries) : readTexts(entries);
    if (sheets.length > 0) return sheets;
    const fault = isWorkbook ? 'The workbook is empty.' : 'This file holds no table. Save the table as .xlsx or CSV.';
    throw new ImportError('not-a-graph', fault, 0);
  } catch (error) {
    if (!isMapError(error)) throw error;
    throw new ImportError(error.code === 'limit-exceeded' ? error.code : 'bad-syntax', error.message, 0);
  }
}

/** A .txt beside a .csv is most likely its notes. */
function readTexts(entries: readonly ZipEntry[]): Sheet[] {
  const kinds = [/\.(csv|tsv)$/i, /\.(txt|tab|dat)$/i].map((kind) => entries.filter(({ path }) => kind.test(path)));
  const tables = kinds.find(({ length }) => length > 0) ?? [];
  checkSize(tables);
  return tables.map((entry) => ({ name: entry.path, bytes: entry.read() }));
}

async function readWorkbook(bytes: Uint8Array, entries: readonly ZipEntry[]): Promise<Sheet[]> {
  const parts = entries.filter(({ path }) => /\.(xml|rels)$/i.test(path));
  checkSize(parts);
  parts.forEach(checkExtent);
  const sheets = await readXlsxFile(new Uint8Array(bytes).buffer).catch((error: unknown) => {
    throw new ImportError('bad-syntax', `The workbook cannot be read: ${causeOf(error)}. Save it again, or as CSV.`, 0);
  });
  return sheets
    .filter(({ data }) => data.some((row) => row.some((cell) => cell !== null)))
    .map(({ sheet, data }) => ({ name: sheet, bytes: toCsv(data) }));
}

/** Reading the part also catches one that expands to more than it claims. */
function checkExtent(part: ZipEntry): void {
  const tooLarge = (limit: string) =>
    new ImportError(
      'limit-exceeded',
      `${mentioned(part.path)} in the workbook is too large; the limit is ${limit}.`,
      0,
    );
  if (part.size > LARGEST_SHEET_MB * 2 ** 20) throw tooLarge(`${LARGEST_SHEET_MB} MB`);
  const xml = part.read();
  let [rows, columns] = [0, 1];
  for (const [, letters, row] of decodeLatin1(xml, 0, xml.length).matchAll(
    /\sr=["']([A-Z]*)(\d+)["'][^<>]*(?<!\/)>/g,
  )) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      Array.from(letters).reduce((number, letter) => 26 * number + parseInt(letter, 36) - 9, 0),
    );
  }
  if (rows * columns > MOST_CELLS) throw tooLarge('20 million cells, the empty ones included');
}

/** Without the empty columns on the left, which would hide the first title. */
function toCsv(rows: SheetData): Uint8Array {
  const firstFilled = (row: SheetData[number]) => row.findIndex((cell) => cell !== null) >>> 0;
  const margin = rows.reduce((least, row) => Math.min(least, firstFilled(row)), Infinity);
  const hasCommas: boolean[] = [];
  for (const row of rows)
    row.forEach((cell, column) => (hasCommas[column] ||= typeof cell === 'string' && /^[\s\d.+-]*,\d+\s*$/.test(cell)));
  // Beside the text "1,5", the number 1.234 would be taken for thousands. With a fourth decimal it cannot be.
  const cellAt = (cell: unknown, column: number): string =>
    typeof cell === 'number' && hasCommas[column] ? spelt(cell).replace(/\.\d{3}$/, '$&0') : spelt(cell);
  return concatBytes(rows.map((row) => encodeUtf8(`${row.map(cellAt).slice(margin).join(',')}\n`)));
}

function spelt(cell: unknown): string {
  // A spreadsheet shows 15 digits, and the rest are the noise of its formulas.
  if (typeof cell === 'number') return String(Number.isInteger(cell) ? cell : Number(cell.toPrecision(15)));
  if (typeof cell === 'string') return `"${cell.replace(/[\r\n]+/g, ' ').replaceAll('"', '""')}"`;
  if (cell instanceof Date) return Number.isNaN(cell.getTime()) ? '' : cell.toISOString().replace('T00:00:00.000Z', '');
  return typeof cell === 'boolean' ? String(cell) : '';
}
