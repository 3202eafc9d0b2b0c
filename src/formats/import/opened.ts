// Reads a `.graph` text as any other format is read.
import { describeDialect, type GraphFile, type ReadOptions, toGraphData } from '../dialects/graphFile';
import { readGraph } from '../dialects/readGraph';
import type { GraphData } from '../graphData';
import { hasErrors } from '../text/diagnostic';
import { NO_WEIGHT } from '../../problem/readingOptions';
import type { Imported } from './imported';

export interface Opened extends Imported {
  /** For the dialects of `.graph`, the file with its source positions. Null too where the graph is only a part of it. */
  readonly file: GraphFile | null;
}

/** The text alone, without the files that it names. The weight may also be `NO_WEIGHT`. */
export function openDialect(text: string | Uint8Array, options: ReadOptions & { readonly weight?: string }): Opened {
  const { weight } = options;
  return openedOf(readGraph(text, weight === NO_WEIGHT ? { ...options, weight: undefined } : options), weight);
}

export function openedOf(file: GraphFile, weight: string | undefined): Opened {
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
