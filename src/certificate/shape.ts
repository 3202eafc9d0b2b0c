// A stored certificate is whatever its file says, so nothing about its shape is trusted.
import type { Problem } from '../problem/problem';
import type { CountedObstacle, CountedReason } from './obstacle';

export function asRecord(value: unknown): Partial<Record<string, unknown>> {
  return typeof value === 'object' && value !== null ? value : {};
}

export function isIndex(value: unknown, count: number): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value >= 0 && value < count;
}

/** The obstacle, or what is wrong with it, as a clause. */
export function readCountedObstacle(problem: Problem, stored: unknown): CountedObstacle | string {
  const { kind, balance, vertex, vertices, set, condition } = asRecord(stored);
  const { n } = problem.graph;
  const listed = Array.isArray(vertices) && vertices.every((v) => isIndex(v, n)) ? vertices : [];
  const [noVertex, noSet] = ['a vertex that is not in the graph', 'a set that the rules do not have'].map(
    (what) => `the certificate names ${what}`,
  );
  if (kind === 'apart') return isIndex(set, problem.constraints.apart.length) ? { kind, set } : noSet;
  if (kind === 'clash') return listed.length === 2 ? { kind, vertices: [listed[0], listed[1]] } : noVertex;
  if (kind === 'requirement')
    return isIndex(condition, problem.constraints.conditions.length)
      ? { kind, condition }
      : 'the certificate names a condition that the rules do not have';
  const weighed = <Rest>(rest: Rest) =>
    balance === null || isIndex(balance, problem.constraints.balances.length)
      ? { ...rest, balance }
      : 'the certificate names a weight that the problem does not have';
  switch (kind) {
    case 'heavy-vertex':
      return isIndex(vertex, n) ? weighed({ kind, vertex }) : noVertex;
    case 'together':
      return isIndex(set, problem.constraints.together.length) ? weighed({ kind, set }) : noSet;
    case 'separator':
      if (new Set(listed).size < listed.length) return 'the separator lists a vertex twice';
      return listed.length > 0 ? weighed({ kind, vertices: listed }) : noVertex;
    case 'average':
    case 'components':
    case 'heaviest':
    case 'pins':
    case 'block-tree':
      return weighed({ kind });
    default:
      return 'the certificate is of no known kind';
  }
}

export function readCountedReason(problem: Problem, stored: unknown): CountedReason | string {
  return asRecord(stored).kind === 'trivial' ? { kind: 'trivial' } : readCountedObstacle(problem, stored);
}
