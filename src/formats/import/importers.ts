// Reads other programs' formats. The build keeps this module and its parsers in a file of their own.
import type { ReadingOptions } from '../../problem/readingOptions';
import { draftMap, draftTable, type MapGeometry } from '../maps/draftMap';
import { geometryColumns, isMapFormat } from '../maps/mapFormats';
import { attributesOf } from '../tables/cells';
import type { DataFile } from '../tables/joinTable';
import { isMapTable } from '../tables/mapTable';
import { readTable } from '../tables/table';
import { conclude, refusal } from './conclude';
import { Draft } from '../draft/draft';
import { noteEncoding, readText } from '../draft/encoding';
import type { Imported } from './imported';
import { FORMATS, type ImportFormat, type NetworkFormat } from '../detection/formats';
import { ImportError } from '../text/importError';
import type { InputFile } from './inputFile';
import { atLine, READERS } from './readers';

/** `table` is the content of the file that `options.data` names. */
export async function importAs(
  format: ImportFormat,
  file: InputFile,
  options: ReadingOptions = {},
  table?: DataFile,
): Promise<Imported> {
  const draft = new Draft(options);
  draft.label = FORMATS[format].label;
  try {
    let geometry: MapGeometry;
    if (isMapFormat(format)) geometry = await draftMap(format, file, draft, options);
    else if (format === 'points' || (format === 'edge-table' && holdsMap(file, draft)))
      geometry = await draftMapTable(file, draft);
    else return importNetwork(format, file, options, table);
    draft.label = geometry.label;
    draft.coordinates = geometry.coordinates;
    draft.shapes = geometry.shapes;
    draft.id ??= geometry.defaultId;
    draft.guessesNames = false;
    draft.map = geometry;
  } catch (error) {
    return refusal(error, draft, atLine);
  }
  return conclude(draft, file, table, atLine);
}

export function importNetwork(
  format: NetworkFormat,
  file: InputFile,
  options: ReadingOptions = {},
  table?: DataFile,
): Imported {
  const draft = new Draft(options);
  const reader = READERS[format];
  let { bytes } = file;
  const locate = (at: number) => reader.locate(bytes, at);
  draft.label = FORMATS[format].label;
  try {
    if (!reader.takesBinary?.(bytes)) {
      const text = readText(bytes, options.encoding);
      bytes = text.utf8;
      if (bytes.includes(0)) throw new ImportError('not-a-graph', `The file is binary, not ${draft.label}.`);
      noteEncoding(draft, text);
    }
    reader.read(bytes, draft);
  } catch (error) {
    return refusal(error, draft, locate);
  }
  return conclude(draft, file, table, locate);
}

function holdsMap({ bytes }: InputFile, draft: Draft): boolean {
  const { utf8 } = readText(bytes, draft.options.encoding);
  return !utf8.subarray(0, 2 ** 16).includes(0) && isMapTable(utf8, draft);
}

function draftMapTable({ bytes }: InputFile, draft: Draft): Promise<MapGeometry> {
  const text = readText(bytes, draft.options.encoding);
  noteEncoding(draft, text);
  const table = readTable(text.utf8);
  if (!geometryColumns(table.titles, table.rows.at(0) ?? []))
    throw new ImportError(
      'not-a-graph',
      'The table has no column of WKT, and none for longitude and latitude or x and y.',
      0,
    );
  const { attributes, doubts } = attributesOf(table);
  for (const [title, { message }] of doubts) draft.doubts.set(title, message);
  return draftTable(attributes, draft, draft.options);
}
