// Reads a `.graph` text with the files that it names, under every reading option.
import type { GraphFile, ReadOptions } from '../dialects/graphFile';
import { foreignMessage, HMETIS, isHypergraph } from '../detection/foreignFormats';
import { decodeText } from '../text/decode';
import { ImportError } from '../text/importError';
import { readGraph } from '../dialects/readGraph';
import { noSuchColumn } from '../tables/columnNames';
import { FILE_START } from '../text/diagnostic';
import { attachFiles, type AttachOptions, draftOf, type Folder } from './attachFiles';
import { Draft } from '../draft/draft';
import { noteUnlikelyWestern, readText } from '../draft/encoding';
import { NO_WEIGHT } from '../../problem/readingOptions';
import { keepLargestComponent } from './largestComponent';
import { type Opened, openedOf } from './opened';
import { weightChoices } from './weights';

const LARGEST_HYPERGRAPH_BYTES = 2 ** 25;
const LEAST_HYPERGRAPH_ERRORS = 3;

export async function openWithFiles(
  bytes: Uint8Array,
  readOptions: ReadOptions,
  folder: Folder,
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

  if (readOptions.dialect === undefined) refuseHypergraph(plain, bytes);

  const file = await attachFiles(plain, folder, options);
  const opened = openedOf(file, weight);
  let { data } = opened;
  if (data && edgeWeight === NO_WEIGHT)
    data = { ...data, graph: { ...data.graph, edgeWeights: null }, edgeWeightDecimals: 0 };
  if (data && largestComponent) data = keepLargestComponent(data, notes);
  return {
    ...opened,
    data,
    sources: file.sources,
    file: data && data.graph.n < file.graph.n ? null : file,
    weights: file.attributes ? weightChoices(draftOf(file, options)) : [],
    diagnostics: [
      ...file.diagnostics,
      ...notes.notes.map(({ code, severity, message }) => ({ code, severity, message, range: FILE_START })),
    ],
  };
}

/** An hMetis file starts as METIS does, and would get a list of errors that hide their cause. */
function refuseHypergraph({ dialect, directives, diagnostics }: GraphFile, bytes: Uint8Array): void {
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  const isSuspect = dialect === 'metis' && directives.all.length === 0 && errors >= LEAST_HYPERGRAPH_ERRORS;
  if (isSuspect && bytes.length < LARGEST_HYPERGRAPH_BYTES && isHypergraph(decodeText(bytes)))
    throw new ImportError('foreign-format', foreignMessage(HMETIS));
}
