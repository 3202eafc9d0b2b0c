// Seeded graphs that are built around a partition into parts of equal weight, so that the optimum is known.
import { randomLcg, range, shuffler, sum } from 'd3';
import { gridGraph } from './generators.mjs';

/** How many edges are added to a tree, as a share of its vertices. */
const EXTRA_EDGES = { neartree: 0.05, sparse: 0.5, hubs: 0.2 };
/** An edge joins a part to one of this many before it, unless it goes to a hub. */
const NEARBY_PARTS = 10;
const MEAN_WEIGHT = 100;

const WEIGHTS = {
  even: (random) => 1 + Math.floor(100 * random()),
  tail: (random) => (1 - random()) ** (-1 / 1.2),
  zero: (random) => (random() < 0.2 ? WEIGHTS.even(random) : 0),
};

/**
 * `shape` is grid, tri (a triangulated grid), neartree, sparse or hubs; a grid's n is a square. `weighting` is unit,
 * even (1 to 100), tail (Pareto) or zero (four in five weigh nothing). Adds the planted `parts` and their `size`.
 */
export function plantedGraph(shape, weighting, n, k, seed) {
  const random = randomLcg(seed);
  const runs = range(k).map((p) => range(Math.floor((p * n) / k), Math.floor(((p + 1) * n) / k)));
  const { edges, parts } = shape in EXTRA_EDGES ? joinedTrees(shape, n, runs, random) : snake(shape, n, runs, random);
  const weights = new Array(n).fill(1);
  if (weighting !== 'unit')
    for (const part of parts) weigh(part, weights, MEAN_WEIGHT * Math.floor(n / k), () => WEIGHTS[weighting](random));

  // The numbers of the vertices must not give the parts away.
  const numbers = shuffler(random)(range(n));
  const renumbered = new Array(n);
  numbers.forEach((number, v) => (renumbered[number] = weights[v]));
  return {
    n,
    edges: edges.map((edge) => edge.map((v) => numbers[v])),
    weights: renumbered,
    parts: parts.map((part) => part.map((v) => numbers[v])),
    size: Math.max(...parts.map((part) => sum(part, (v) => weights[v]))),
  };
}

/** The parts are runs of a path that winds through the rows. */
function snake(shape, n, runs, random) {
  const side = Math.sqrt(n);
  const { edges } = gridGraph(side, side);
  for (let v = 0; shape === 'tri' && v + side < n; v++) {
    if ((v + 1) % side !== 0) edges.push(random() < 0.5 ? [v, v + side + 1] : [v + 1, v + side]);
  }
  const vertexAt = (i) => (Math.floor(i / side) % 2 === 0 ? i : i + side - 1 - 2 * (i % side));
  return { edges, parts: runs.map((run) => run.map(vertexAt)) };
}

function joinedTrees(shape, n, parts, random) {
  const below = (limit) => Math.floor(random() * limit);
  const pick = (items) => items[below(items.length)];
  const pickOrHub = (items, share) => (shape === 'hubs' && random() < share ? items[0] : pick(items));
  const partner = (end) => {
    const reach = shape === 'hubs' ? end : Math.min(end, NEARBY_PARTS);
    return pickOrHub(parts[end - 1 - below(reach)], 0.5);
  };
  const edges = [];
  parts.forEach((part, p) => {
    for (let i = 1; i < part.length; i++) edges.push([part[i], pickOrHub(part.slice(0, i), 0.6)]);
    if (p > 0) edges.push([pick(part), partner(p)]);
  });
  for (let i = 0; i < EXTRA_EDGES[shape] * n; i++) {
    const p = below(parts.length);
    edges.push([pick(parts[p]), partner(shape === 'hubs' ? parts.length : p + 1)]);
  }
  return { edges, parts };
}

/** Scales random weights to whole numbers that add up to `total`. The heaviest vertex takes what rounding leaves. */
function weigh(part, weights, total, draw) {
  const drawn = part.map(draw);
  const scale = total / (sum(drawn) || 1);
  part.forEach((v, i) => (weights[v] = Math.floor(drawn[i] * scale)));
  weights[part[drawn.indexOf(Math.max(...drawn))]] += total - sum(part, (v) => weights[v]);
}
