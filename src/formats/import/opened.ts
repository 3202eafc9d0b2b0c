// Reads a `.graph` text as any other format is read.
import { describeDialect, type GraphFile, type ReadOptions, toGraphData } from '../dialects/graphFile';
import { readGraph } from '../dialects/readGraph';
import type { GraphData } from '../graphData';
import { noSuchColumn } from '../tables/columnNames';
import { FILE_START, hasErrors } from '../text/diagnostic';
import { attachFiles, type AttachOptions, draftOf, type ReadBeside } from './attachFiles';
import { Draft } from './draft';
import { noteUnlikelyWestern, readText } from './encoding';
import { type Imported, NO_WEIGHT } from './formats';
import { keepLargestComponent } from './largestComponent';
import { weightChoices } from './weights';

export interface Opened extends Imported {
  /** For the dialects of `.graph`, the file with its source positions. Null too where the graph is only a part of it. */
  readonly file: GraphFile | null;
}

/** The text alone, without the files that it names. The weight may also be `NO_WEIGHT`. */
export function openDialect(text: string | Uint8Array, options: ReadOptions & { readonly weight?: string }): Opened {
  const { weight } = options;
  return openedOf(readGraph(text, weight === NO_WEIGHT ? { ...options, weight: undefined } : options), weight);
}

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

function openedOf(file: GraphFile, weight: string | undefined): Opened {
  const whole = hasErrors(file.diagnostics) ? null : toGraphData(file);
  const data = whole && weight === NO_WEIGHT ? unweighted(whole) : whole;
  return {
    data,
    file,
    format: describeDialect(file),
    diagnostics: file.diagnostics,
    weights: [],
    weight: weight ?? null,
  };
}

function unweighted(data: GraphData): GraphData {
  const graph = { ...data.graph, weights: new Float64Array(data.graph.n).fill(1) };
  return { ...data, graph, weightDecimals: 0, extras: undefined };
}
