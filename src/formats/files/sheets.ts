// The tables in a file: a text is one, while a workbook or a zip may hold several.
import { isZip } from '../maps/mapFormats';
import type { Sheet } from '../tables/table';
import { ImportError } from '../text/importError';
import { gunzip, isGzip } from './gzip';

/** An editor asks again at each keystroke. */
const unpacked = new WeakMap<Uint8Array, Promise<Sheet[]>>();

/** At least one, and none of a workbook's is empty. A sheet becomes CSV, with a line for each of its rows. */
export function sheetsOf(bytes: Uint8Array): Promise<Sheet[]> {
  const sheets = unpacked.get(bytes) ?? unpack(bytes);
  if (isGzip(bytes) || isZip(bytes)) unpacked.set(bytes, sheets);
  return sheets;
}

async function unpack(stored: Uint8Array): Promise<Sheet[]> {
  const bytes = isGzip(stored) ? await gunzip(stored) : stored;
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11)
    throw new ImportError(
      'foreign-format',
      'This workbook is an old .xls, or has a password. Save it as .xlsx or CSV.',
    );
  if (!isZip(bytes)) return [{ name: null, bytes }];
  const { readZippedSheets } = await import('./workbooks');
  return readZippedSheets(bytes);
}
