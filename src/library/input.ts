// A graph as the library holds it, and the handle that its users get.
import type { GraphData } from '../formats/graphData';
import type { Opened } from '../formats/import/opened';
import type { Plan } from '../formats/partitions/plan';
import { decimalText } from '../formats/text/decimal';
import { edgeCount } from '../graph/graph';
import { toPublicRules } from '../problem/options';
import type { ReadingOptions } from '../problem/readingOptions';
import { type ExportedGraph, exportPlan } from '../report/exportPlan';
import type { Solution } from '../solver/solution';
import { errorFrom, misuse } from './errors';
import type { Graph } from './types';

/** A graph that was read without errors. */
export interface Input extends Opened {
  readonly data: GraphData;
  /** Null unless it came from a file. */
  readonly path: string | null;
  /** The options that it was read with, as a result records them. */
  readonly reading: ReadingOptions;
}

/** The arrays stay out of the users' reach, so a graph that was checked once cannot become corrupt. */
const inputs = new WeakMap<object, Input>();

export function acceptInput(opened: Opened, path: string | null, reading: ReadingOptions = {}): Input {
  if (!opened.data) throw errorFrom(opened.diagnostics, path);
  return { ...opened, path, reading, data: opened.data };
}

export function handleOf(input: Input): Graph {
  const { data, format, weight, diagnostics } = input;
  const handle: Graph = Object.freeze({
    vertices: data.graph.n,
    edges: edgeCount(data.graph),
    names: data.names && Object.freeze(data.names),
    format,
    weight,
    rules: structuredClone(toPublicRules(data.rules)),
    diagnostics,
    weights: () => Array.from(data.graph.weights, (value) => inFileUnits(value, data.weightDecimals)),
    edgeList: () => listEdges(data),
  });
  inputs.set(handle, input);
  return handle;
}

export function inputOf(caller: string, graph: Graph): Input {
  const input = inputs.get(graph);
  if (!input) throw misuse(caller, 'a graph from load, parse or fromEdges', graph);
  return input;
}

export function exportedGraph({ data, file, weight }: Input): ExportedGraph {
  return { ...data, weight, dialect: file?.dialect ?? (data.names ? 'named' : 'metis') };
}

/** The plan's JSON: a result where there is a `solution`. */
export function planText(input: Input, plan: Plan, solution: Solution | null): string {
  return String(exportPlan('json', exportedGraph(input), plan, { solution, reading: input.reading }));
}

export function inFileUnits(value: number, decimals: number): number {
  return decimals === 0 ? value : Number(decimalText(value, decimals));
}

function listEdges({ graph, edgeWeightDecimals }: GraphData): ReturnType<Graph['edgeList']> {
  const { n, offsets, neighbours, edgeWeights } = graph;
  const edges: ReturnType<Graph['edgeList']> = [];
  for (let u = 0; u < n; u++) {
    for (let e = offsets[u]; e < offsets[u + 1]; e++) {
      if (u < neighbours[e]) edges.push([u, neighbours[e], inFileUnits(edgeWeights?.[e] ?? 1, edgeWeightDecimals)]);
    }
  }
  return edges;
}
