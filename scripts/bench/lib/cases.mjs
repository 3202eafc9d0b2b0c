// A case is a graph and a k, with what the peers make of it.
import fs from 'node:fs';
import path from 'node:path';
import { tsvParse } from 'd3';
import { connectedGraphs, folder } from './graphs.mjs';
import { measure, verify } from './library.mjs';
import { hasGpmetis, runGpmetis } from './programs.mjs';

const INVALID = { size: Infinity, cut: Infinity };

/** The size and cut of gpmetis's result, or INVALID unless it is k non-empty connected parts. */
async function gpmetisResult({ file, graph, k }, ...flags) {
  const { assignment } = runGpmetis(file, k, ...flags);
  if (!assignment || !(await verify(graph, assignment, { k, effort: 'quick' })).ok) return INVALID;
  return measure(graph, assignment);
}

export function casesOf(graphs, ks) {
  return graphs.flatMap((entry) =>
    ks.filter((k) => k <= entry.graph.vertices).map((k) => ({ ...entry, k, label: `${entry.name}, k = ${k}` })),
  );
}

/**
 * The cases of the folder's `yardstick.tsv`, with the peers' recorded results. Without one, each graph at five k,
 * with gpmetis run now; `bestKnown` is then null.
 */
export async function yardstickCases() {
  const graphs = await connectedGraphs();
  const table = folder && path.join(folder, 'yardstick.tsv');
  if (!table || !fs.existsSync(table)) {
    const cases = casesOf(graphs, [2, 3, 4, 8, 16]).map(async (item) => ({
      ...item,
      bestKnown: null,
      peers: hasGpmetis ? { METIS: await gpmetisResult(item, '-ufactor=1', '-seed=1') } : {},
    }));
    return Promise.all(cases);
  }
  const recorded = (size, cut) => (size === 'invalid' ? INVALID : { size: Number(size), cut: Number(cut) });
  return tsvParse(fs.readFileSync(table, 'utf8')).flatMap((row) =>
    casesOf(
      graphs.filter(({ name }) => name === row.graph),
      [Number(row.k)],
    ).map((item) => ({
      ...item,
      bestKnown: Number(row.best_known),
      peers: { METIS: recorded(row.metis_size, row.metis_cut), KaHIP: recorded(row.kahip_size, row.kahip_cut) },
    })),
  );
}
