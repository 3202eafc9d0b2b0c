// The complete search near an initial plan. Every move is final, and each step lists moves of which any answer that
// extends the moves so far must make one. A move that was tried is forbidden to the later branches.
import { findComponents, componentVertices } from '../graph/components';
import { type Graph, neighboursOf } from '../graph/graph';
import { type Assignment, UNASSIGNED } from '../graph/partition';
import type { Limit } from '../problem/constraints/sums';
import type { Problem } from '../problem/problem';
import { sumByPart } from '../problem/setting';
import { type Decision, isAnswer } from './decision';
import type { Answering } from './plan';
import { inTurns, passSteps, type Resumable, StepCounter } from './stepCounter';

/** The initial plan with its pins applied. */
export interface Start {
  readonly assignment: Assignment;
  readonly sizes: Float64Array;
  /** The weight that pins move, or whose part no longer exists. */
  readonly moved: number;
  /** The weight that is in no part, and so joins any at no further cost. */
  readonly loose: number;
}

type SizeLimits = Pick<Limit, 'least' | 'most'>;

export function startOf({ graph, constraints }: Problem, k: number, initial: Assignment): Start {
  const assignment = initial.slice();
  for (const { vertex, part } of constraints.pins) assignment[vertex] = part;
  let [moved, loose] = [0, 0];
  assignment.forEach((part, v) => {
    if (part >= k) assignment[v] = UNASSIGNED;
    if (assignment[v] === UNASSIGNED) loose += graph.weights[v];
    if (initial[v] !== UNASSIGNED && initial[v] !== assignment[v]) moved += graph.weights[v];
  });
  return { assignment, sizes: sumByPart(graph.weights, k, assignment), moved, loose };
}

/** The weight that must still move: all that the parts have too much, or all that they lack beyond what is loose. */
export function leastToMove(sizes: Float64Array, loose: number, { least, most }: SizeLimits): number {
  let [excess, shortfall] = [0, -loose];
  for (let part = 0; part < sizes.length; part++) {
    if (sizes[part] > most[part]) excess += sizes[part] - most[part];
    if (sizes[part] < least[part]) shortfall += least[part] - sizes[part];
  }
  return Math.max(excess, shortfall);
}

/** Looks among the plans that move less than `toBeat`. The number of parts is fixed. */
export function* searchMoves(decision: Decision, limits: SizeLimits, initial: Assignment, toBeat: number): Answering {
  const { problem, mostParts: k } = decision;
  const counter = new StepCounter();
  const start = startOf(problem, k, initial);
  if (problem.constraints.pins.some(({ vertex, part }) => start.assignment[vertex] !== part)) return 'none';
  const search = new MoveSearch(decision, limits, start, toBeat, counter);
  return (yield* inTurns(search.extend(), counter)) ? { k, assignment: search.assignment } : 'none';
}

/** A move of v to a part is the number v x k + part. */
class MoveSearch {
  readonly assignment: Assignment;
  private readonly graph: Graph;
  private readonly k: number;
  private readonly sizes: Float64Array;
  private moved: number;
  private loose: number;
  private unassigned = 0;
  private readonly isFinal: Uint8Array;
  private readonly finalIn: Int32Array;
  /** By move: whether it is forbidden, and how many neighbours the vertex has in that part. */
  private readonly isForbidden: Uint8Array;
  private readonly touches: Int32Array;

  constructor(
    private readonly decision: Decision,
    private readonly limits: SizeLimits,
    start: Start,
    private readonly toBeat: number,
    private readonly counter: StepCounter,
  ) {
    const { n } = (this.graph = decision.problem.graph);
    const k = (this.k = decision.mostParts);
    ({ assignment: this.assignment, sizes: this.sizes, moved: this.moved, loose: this.loose } = start);
    [this.isFinal, this.finalIn] = [new Uint8Array(n), new Int32Array(k)];
    [this.isForbidden, this.touches] = [new Uint8Array(n * k), new Int32Array(n * k)];
    for (const { vertex } of decision.problem.constraints.pins) this.isFinal[vertex] = 1;
    this.assignment.forEach((part, v) => {
      if (part === UNASSIGNED) this.unassigned++;
      else for (const u of neighboursOf(this.graph, v)) this.touches[u * k + part]++;
      if (this.isFinal[v]) this.finalIn[part]++;
    });
  }

  /** Whether further moves lead to an answer. If so, the assignment is one. */
  *extend(): Resumable<boolean> {
    const { k, isForbidden, counter } = this;
    if (counter.isDue) yield;
    if (this.moved + leastToMove(this.sizes, this.loose, this.limits) >= this.toBeat) return false;
    const moves = this.neededMoves();
    if (!moves) return true;
    const tried: number[] = [];
    counter.steps += 40 + (4 + 2 * k) * moves.length;
    for (const move of moves) {
      const part = move % k;
      const v = (move - part) / k;
      const from = this.assignment[v];
      if (isForbidden[move] || this.isFinal[v] || from === part) continue;
      this.weigh(v, from, part, 1);
      if (this.moved + leastToMove(this.sizes, this.loose, this.limits) < this.toBeat) {
        this.place(v, from, part, 1);
        if (yield* this.extend()) return true;
        this.place(v, from, part, -1);
      }
      this.weigh(v, from, part, -1);
      isForbidden[move] = 1;
      tried.push(move);
    }
    for (const move of tried) isForbidden[move] = 0;
    return false;
  }

  /** Null if the assignment is an answer as it stands. */
  private neededMoves(): number[] | null {
    const { k, sizes, assignment, graph } = this;
    const { least, most } = this.limits;
    if (this.unassigned > 0) return this.departures(assignment.indexOf(UNASSIGNED));
    let [short, over] = [-1, -1];
    for (let part = 0, worst = 0; part < k; part++) {
      if (least[part] - sizes[part] > worst) [short, worst] = [part, least[part] - sizes[part]];
      if (sizes[part] > most[part]) over = part;
    }
    if (short >= 0) return this.gains(short);
    const gainsBut = (except: number) => [...sizes.keys()].flatMap((part) => (part === except ? [] : this.gains(part)));
    if (over >= 0) return gainsBut(over);

    this.counter.steps += passSteps(graph) / 4;
    const pieces = findComponents(graph, assignment);
    const firstPiece = new Map<number, Int32Array>();
    for (let piece = 0; piece < pieces.count; piece++) {
      const own = componentVertices(pieces, piece);
      const other = firstPiece.get(assignment[own[0]]);
      if (other) return own.length < other.length ? this.reunions(own, other) : this.reunions(other, own);
      firstPiece.set(assignment[own[0]], own);
    }
    for (let part = 0; part < k; part++) if (!firstPiece.has(part)) return this.gains(part);
    this.counter.steps += passSteps(graph);
    return isAnswer(this.decision, { k, assignment }) ? null : gainsBut(-1);
  }

  /** A connected part that gains anything gains a neighbour, unless it keeps none of its vertices. */
  private gains(part: number): number[] {
    const { k, assignment, touches, isFinal, isForbidden } = this;
    const { n } = this.graph;
    const moves: number[] = [];
    this.counter.steps += n;
    for (let v = 0, move = part; v < n; v++, move += k)
      if (touches[move] > 0 && assignment[v] !== part && !isFinal[v] && !isForbidden[move]) moves.push(move);
    if (this.finalIn[part] > 0 || this.moved + this.sizes[part] >= this.toBeat) return moves;
    const members = [...assignment.keys()].filter((v) => assignment[v] === part);
    if (members.length === 0) return Array.from(assignment.keys(), (v) => v * k + part);
    return [...moves, ...this.departures(this.dearest(members))];
  }

  /** If a vertex of each of two pieces stays, their part must grow out of the first. */
  private reunions(piece: Int32Array, other: Int32Array): number[] {
    const part = this.assignment[piece[0]];
    const gains = [...piece].flatMap((v) => Array.from(neighboursOf(this.graph, v), (u) => u * this.k + part));
    return [...this.departures(this.dearest(piece)), ...gains, ...this.departures(this.dearest(other))];
  }

  private departures(v: number): number[] {
    const moves = Array.from(this.sizes.keys(), (part) => v * this.k + part);
    return moves.sort((a, b) => this.touches[b] - this.touches[a]);
  }

  /** The one that is least likely to move. */
  private dearest(vertices: Iterable<number>): number {
    const cost = (v: number) => (this.isFinal[v] ? Infinity : this.graph.weights[v]);
    return [...vertices].reduce((best, v) => (cost(v) > cost(best) ? v : best));
  }

  /** With a sign of -1, this and `place` take the move back. */
  private weigh(v: number, from: number, to: number, sign: number): void {
    const weight = sign * this.graph.weights[v];
    this.sizes[to] += weight;
    if (from === UNASSIGNED) this.loose -= weight;
    else {
      this.sizes[from] -= weight;
      this.moved += weight;
    }
  }

  private place(v: number, from: number, to: number, sign: number): void {
    const { offsets, neighbours } = this.graph;
    const { k, touches } = this;
    this.assignment[v] = sign > 0 ? to : from;
    this.isFinal[v] += sign;
    this.finalIn[to] += sign;
    if (from === UNASSIGNED) this.unassigned -= sign;
    this.counter.steps += 2 * (offsets[v + 1] - offsets[v]);
    for (let e = offsets[v]; e < offsets[v + 1]; e++) {
      touches[neighbours[e] * k + to] += sign;
      if (from !== UNASSIGNED) touches[neighbours[e] * k + from] -= sign;
    }
  }
}
