import { describeDialect, type GraphFile, type ReadOptions, toGraphData } from '../dialects/graphFile';
import { readGraph } from '../dialects/readGraph';
import { hasErrors } from '../text/diagnostic';
import { type Imported, NO_WEIGHT } from './formats';

export interface Opened extends Imported {
  /** For the dialects of `.graph`, the file with its source positions. */
  readonly file: GraphFile | null;
}

/** Reads a `.graph` text as any other format is read. The weight may also be `NO_WEIGHT`. */
export function openDialect(text: string | Uint8Array, options: ReadOptions & { readonly weight?: string }): Opened {
  const { weight = null } = options;
  const file = readGraph(text, weight === NO_WEIGHT ? { ...options, weight: undefined } : options);
  const data = hasErrors(file.diagnostics) ? null : toGraphData(file);
  const opened = { data, file, format: describeDialect(file), diagnostics: file.diagnostics, weights: [], weight };
  if (!data || weight !== NO_WEIGHT) return opened;
  const graph = { ...data.graph, weights: new Float64Array(data.graph.n).fill(1) };
  return { ...opened, data: { ...data, graph, weightDecimals: 0, extras: undefined } };
}
