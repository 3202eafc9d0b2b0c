// How many vertices change part after one edit, solved as the editor does. Usage: node scripts/bench/steady.mjs [FOLDER]
import { casesOf } from './lib/cases.mjs';
import { connectedGraphs } from './lib/graphs.mjs';
import { randomBelow } from './lib/generators.mjs';
import { fromEdges, solve, solveIfPossible } from './lib/library.mjs';
import { median, printFigures } from './lib/report.mjs';

const UNASSIGNED = -1;
const TRIES = 2;

/** Each changes the edges, the weights and the start in place. */
const EDITS = {
  'adding an edge': ({ edges, weights }, below) => edges.push([below(weights.length), below(weights.length)]),
  'removing an edge': ({ edges }, below) => edges.splice(below(edges.length), 1),
  'adding a vertex': ({ edges, weights, start }, below) => {
    const [u, v] = edges[below(edges.length)];
    edges.push([u, weights.length], [v, weights.length]);
    weights.push(weights[u]);
    start.push(UNASSIGNED);
  },
  'removing a vertex': (draft, below) => {
    const gone = below(draft.weights.length);
    draft.edges = draft.edges
      .filter((edge) => !edge.includes(gone))
      .map((edge) => edge.map((v) => (v > gone ? v - 1 : v)));
    draft.weights.splice(gone, 1);
    draft.start.splice(gone, 1);
  },
};

/** Null if the edit leaves more components than parts. */
async function shareMoved({ graph, k }, assignment, edit, below) {
  const draft = { edges: graph.edgeList().map(([u, v]) => [u, v]), weights: graph.weights(), start: [...assignment] };
  edit(draft, below);
  const edited = fromEdges(draft.edges, { weights: draft.weights });
  const result = await solveIfPossible(edited, { k, initial: draft.start, steady: true });
  const moved = result && draft.start.filter((part, v) => part !== UNASSIGNED && part !== result.assignment[v]).length;
  return result && (100 * moved) / edited.vertices;
}

const cases = casesOf(await connectedGraphs(/^(district|mesh)/), [4, 16]);
const before = await Promise.all(cases.map(({ graph, k }) => solve(graph, { k })));
const rows = [];
for (const [what, edit] of Object.entries(EDITS)) {
  const below = randomBelow(1);
  const tries = cases.flatMap((item, i) =>
    Array.from({ length: TRIES }, () => shareMoved(item, before[i].assignment, edit, below)),
  );
  const shares = (await Promise.all(tries)).filter((share) => share !== null);
  const figure = `median ${median(shares).toFixed(1)}%, most ${Math.max(...shares).toFixed(0)}%`;
  rows.push([`vertices moved by ${what}, ${shares.length} edits`, figure]);
}
printFigures(rows);
