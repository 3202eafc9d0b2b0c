import { paperGuarantee } from '../../certificate/guarantee';
import { type Graph, hasUnitWeights, totalWeight } from '../../graph/graph';
import type { Assignment } from '../../graph/partition';
import type { TraceStep } from './trace';

/** The rule that ended an algorithm, and the vertex set S that certifies its ratio. */
export interface Stop {
  readonly rule: string;
  readonly separator: readonly number[];
  readonly reason: string;
}

export type Operation = Pick<TraceStep, 'operation' | 'rule' | 'reason'> & { readonly centres?: readonly number[] };

/** A partition of a connected graph as the paper's operations change it. Parts keep their numbers. */
export class PaperRun {
  readonly assignment: Assignment;
  readonly sizes: number[];
  readonly total: number;
  readonly isWeighted: boolean;
  readonly trace: TraceStep[] | undefined;
  /** How many operations have been made. */
  operations = 0;
  /** The assignment as of the last step of the trace. */
  private readonly traced: Assignment | undefined;

  constructor(
    readonly graph: Graph,
    readonly k: number,
    start: Assignment,
    public algorithm: TraceStep['algorithm'],
    tracing: boolean,
  ) {
    this.assignment = start.slice();
    this.total = totalWeight(graph);
    this.isWeighted = !hasUnitWeights(graph);
    this.sizes = new Array<number>(k);
    this.recount();
    if (!tracing) return;
    this.traced = start.slice();
    const reason = this.isWeighted
      ? `The largest part has ${this.shareOf(this.size)}.`
      : `The largest part has ${this.size} of the ${graph.n} vertices.`;
    const sizes = [...this.sizes];
    this.trace = [{ algorithm, operation: 'start', assignment: [...start], moves: [], centres: [], sizes, reason }];
  }

  get size(): number {
    return this.sizes.reduce((largest, size) => Math.max(largest, size));
  }

  get guarantee(): string {
    return paperGuarantee(this.k, this.isWeighted);
  }

  /** What the sizes add up to, for the reasons in the trace. */
  get whole(): string {
    return this.isWeighted ? 'the weight' : 'the vertices';
  }

  /** The first `count` parts from smallest to largest: the paper's V1, V2 and so on. */
  bySize(count: number): number[] {
    return Array.from({ length: count }, (_, part) => part).sort((p, q) => this.sizes[p] - this.sizes[q]);
  }

  members(part: number): number[] {
    const members: number[] = [];
    for (let v = 0; v < this.graph.n; v++) if (this.assignment[v] === part) members.push(v);
    return members;
  }

  isNextTo(v: number, part: number): boolean {
    const { offsets, neighbours } = this.graph;
    for (let e = offsets[v]; e < offsets[v + 1]; e++) if (this.assignment[neighbours[e]] === part) return true;
    return false;
  }

  /** A vertex of `part` that is next to `other`, or -1. */
  contact(part: number, other: number): number {
    return this.assignment.findIndex((own, v) => own === part && this.isNextTo(v, other));
  }

  touch(part: number, other: number): boolean {
    return this.contact(part, other) >= 0;
  }

  move(vertices: Iterable<number>, to: number): void {
    for (const v of vertices) {
      this.sizes[this.assignment[v]] -= this.graph.weights[v];
      this.sizes[to] += this.graph.weights[v];
      this.assignment[v] = to;
    }
  }

  /** To be called after `assignment` was changed other than by `move`. */
  recount(): void {
    this.sizes.fill(0);
    for (let v = 0; v < this.graph.n; v++) this.sizes[this.assignment[v]] += this.graph.weights[v];
  }

  /** "part 2 (size 17)", for the reasons in the trace. */
  name(part: number): string {
    return `part ${part} (${this.isWeighted ? this.shareOf(this.sizes[part]) : `size ${this.sizes[part]}`})`;
  }

  /** The solver does not know the file's decimals, so a weight is given as a share. */
  private shareOf(size: number): string {
    return `${Number(((100 * size) / (this.total || 1)).toFixed(1))}% of the weight`;
  }

  /** Closes an operation: all that moved since the last one belongs to it. */
  record({ operation, rule, reason, centres = [] }: Operation): void {
    this.operations++;
    const { assignment, traced, trace, algorithm } = this;
    if (!trace || !traced) return;
    const moves: [number, number, number][] = [];
    for (let v = 0; v < assignment.length; v++)
      if (traced[v] !== assignment[v]) moves.push([v, traced[v], assignment[v]]);
    traced.set(assignment);
    const sentence = reason[0].toUpperCase() + reason.slice(1);
    trace.push({
      algorithm,
      operation,
      ...(rule && { rule }),
      moves,
      centres,
      sizes: [...this.sizes],
      reason: sentence,
    });
  }

  finish(stop: Stop): Stop {
    this.record({ operation: 'stop', rule: stop.rule, reason: stop.reason, centres: stop.separator });
    return stop;
  }
}
