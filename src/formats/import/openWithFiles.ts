// Reads a `.graph` text with the files that it names, under every reading option.
import type { ReadOptions } from '../dialects/graphFile';
import { readGraph } from '../dialects/readGraph';
import { noSuchColumn } from '../tables/columnNames';
import { FILE_START } from '../text/diagnostic';
import { attachFiles, type AttachOptions, draftOf, type ReadBeside } from './attachFiles';
import { Draft } from '../draft/draft';
import { noteUnlikelyWestern, readText } from '../draft/encoding';
import { NO_WEIGHT } from '../../problem/readingOptions';
import { keepLargestComponent } from './largestComponent';
import { type Opened, openedOf } from './opened';
import { weightChoices } from './weights';

export async function openWithFiles(
  bytes: Uint8Array,
  readOptions: ReadOptions,
  read: ReadBeside,
  options: AttachOptions,
): Promise<Opened> {
  const { weight, edgeWeight, encoding, table, largestComponent } = options;
  if (edgeWeight !== undefined && ![NO_WEIGHT, 'weight'].includes(edgeWeight))
    throw noSuchColumn('The edges have no attribute', edgeWeight, ['weight', NO_WEIGHT]);
  const notes = new Draft();
  const text = encoding === undefined ? bytes : readText(bytes, encoding).utf8;
  // A column of the table is looked up once that has been attached.
  const isColumn = table !== undefined && !/^\d+$/.test(weight ?? '');
  const plain = readGraph(text, { ...readOptions, weight: weight === NO_WEIGHT || isColumn ? undefined : weight });
  if (plain.source.encoding === 'windows1252' && plain.names) noteUnlikelyWestern(notes, bytes);

  const file = await attachFiles(plain, read, options);
  const opened = openedOf(file, weight);
  let { data } = opened;
  if (data && edgeWeight === NO_WEIGHT)
    data = { ...data, graph: { ...data.graph, edgeWeights: null }, edgeWeightDecimals: 0 };
  if (data && largestComponent) data = keepLargestComponent(data, notes);
  return {
    ...opened,
    data,
    file: data && data.graph.n < file.graph.n ? null : file,
    weights: file.attributes ? weightChoices(draftOf(file, options)) : [],
    diagnostics: [
      ...file.diagnostics,
      ...notes.notes.map(({ code, severity, message }) => ({ code, severity, message, range: FILE_START })),
    ],
  };
}
