// How many vertices change part after one edit, solved as the editor does. Usage: node scripts/bench/steady.mjs [FOLDER]
import { casesOf } from './lib/cases.mjs';
import { connectedGraphs } from './lib/graphs.mjs';
import { evenpart } from './lib/library.mjs';
import { median, printTargets } from './lib/report.mjs';

const { buildGraph, findComponents, neighboursOf, Random, solve, UNASSIGNED } = evenpart;
const TRIES = 2;

/** Each changes the edges, the weights and the start in place. */
const EDITS = {
  'adding an edge': ({ edges, weights }, random) =>
    edges.push([random.below(weights.length), random.below(weights.length)]),
  'removing an edge': ({ edges }, random) => edges.splice(random.below(edges.length), 1),
  'adding a vertex': ({ edges, weights, start }, random) => {
    const [u, v] = edges[random.below(edges.length)];
    edges.push([u, weights.length], [v, weights.length]);
    weights.push(weights[u]);
    start.push(UNASSIGNED);
  },
  'removing a vertex': (draft, random) => {
    const gone = random.below(draft.weights.length);
    draft.edges = draft.edges
      .filter((edge) => !edge.includes(gone))
      .map((edge) => edge.map((v) => (v > gone ? v - 1 : v)));
    draft.weights.splice(gone, 1);
    draft.start.splice(gone, 1);
  },
};

function afterEdit({ graph, k, assignment }, edit, random) {
  const draft = { edges: [], weights: [...graph.weights], start: [...assignment] };
  for (let u = 0; u < graph.n; u++) for (const v of neighboursOf(graph, u)) if (u < v) draft.edges.push([u, v]);
  edit(draft, random);
  const edited = buildGraph(draft.weights.length, draft.edges.flat(), { weights: draft.weights });
  if (findComponents(edited).count > k) return [];
  const { solution } = solve(edited, { k, initial: Int32Array.from(draft.start), steady: true });
  const moved = draft.start.filter((part, v) => part !== UNASSIGNED && part !== solution.assignment[v]).length;
  return [(100 * moved) / edited.n];
}

const cases = casesOf(connectedGraphs(/^(district|mesh)/), [4, 16]).map((item) => ({
  ...item,
  assignment: solve(item.graph, { k: item.k }).solution.assignment,
}));
printTargets(
  Object.entries(EDITS).map(([what, edit]) => {
    const random = new Random(1);
    const shares = cases.flatMap((item) => Array.from({ length: TRIES }, () => afterEdit(item, edit, random)).flat());
    const figure = `median ${median(shares).toFixed(1)}%, most ${Math.max(...shares).toFixed(0)}%`;
    return [`vertices moved by ${what}, ${shares.length} edits`, 'median at most 2%', figure, median(shares) <= 2];
  }),
);
