// A skeleton gives each pinned part a connected set of vertices that holds its pins. Finding one is NP-hard.
import type { Graph } from '../../graph/graph';
import { type Assignment, type Pin, UNASSIGNED } from '../../graph/partition';
import type { Context, Pausable } from '../kernel/context';
import { PINS } from '../presets/methods';
import type { Failure } from '../solution';
import { pinFailure, type PinTable } from './pinTable';
import { Router } from './router';

export class SkeletonFinder {
  private readonly router: Router;
  /** The parts with pins to join. */
  private readonly parts: number[];

  constructor(
    private readonly context: Context,
    private readonly graph: Graph,
    private readonly table: PinTable,
  ) {
    this.router = new Router(context, graph);
    this.parts = [...table.verticesOf].filter(([, vertices]) => vertices.length > 1).map(([p]) => p);
  }

  /** Negotiation, then the complete search. A failure names the pins at fault. */
  *find(hint: Assignment | null): Pausable<Assignment | Failure> {
    const { table } = this;
    const negotiated = yield* this.negotiate(hint, PINS.negotiationRounds);
    if (negotiated) return negotiated;

    const walledIn = this.parts.find((p) => !this.route(p, () => 1));
    if (walledIn !== undefined) {
      const detail = `pins of other parts block every path between the pins of part ${walledIn}`;
      return pinFailure(table, ({ part }) => part === walledIn, true, detail);
    }

    const contested = new Set<number>();
    const searched = yield* this.search(contested);
    if (typeof searched !== 'string') return searched;
    const names = [...contested].sort((p, q) => p - q).join(', ');
    const detail =
      contested.size > 0
        ? `the paths that join the pins of parts ${names} get in each other's way`
        : 'joining the pins leaves too few vertices for the parts that have none';
    const isAtFault = ({ part }: Pin) => (contested.size > 0 ? contested.has(part) : this.parts.includes(part));
    return pinFailure(table, isAtFault, searched === 'impossible', detail);
  }

  /** Routes each part in turn. Vertices that two parts want get dearer each round, until one of them goes round. */
  *negotiate(hint: Assignment | null, rounds: number): Pausable<Assignment | null> {
    const { context } = this;
    const users = new Int32Array(this.graph.n);
    const disputes = new Float64Array(this.graph.n);
    const routes = new Map<number, number[]>();
    const deadline =
      context.steps + PINS.negotiationSteps + PINS.negotiationStepsPerEdgeEnd * this.graph.offsets[this.graph.n];
    for (let round = 0; round < rounds && context.steps < deadline; round++) {
      context.random.shuffle(this.parts);
      for (const p of this.parts) {
        for (const v of routes.get(p) ?? []) users[v]--;
        const route = this.route(
          p,
          (v) => ((hint?.[v] === p ? PINS.hintedCost : 1) + disputes[v]) * (1 + (1 + round) * users[v]),
        );
        if (!route) return null;
        for (const v of route) users[v]++;
        routes.set(p, route);
        yield;
      }
      const disputed = [...routes.values()].flat().filter((v) => users[v] > 1);
      if (disputed.length === 0) return this.skeletonOf(routes);
      for (const v of disputed) disputes[v]++;
    }
    return null;
  }

  /**
   * A complete search, within a budget. Where two routes share a vertex, one of the two parts must do without it;
   * where the routes use too many vertices, one of them must go. Each branch adds such a ban.
   */
  private *search(contested: Set<number>): Pausable<Assignment | 'impossible' | 'unknown'> {
    const { context, graph } = this;
    const deadline = context.steps + PINS.searchSteps;
    const keyOf = (p: number, v: number) => p * graph.n + v;
    const open: number[][] = [[]];
    const visited = new Set<string>();
    for (let bans = open.pop(); bans; bans = open.pop()) {
      if (context.steps > deadline) return 'unknown';
      const name = bans.join();
      context.steps += 200 + 20 * bans.length;
      if (visited.has(name)) continue;
      visited.add(name);
      yield;

      const banned = new Set(bans);
      const routes = new Map<number, number[]>();
      const owners = new Map<number, number>();
      let choices: number[] | null = null;
      for (const p of this.parts) {
        const route = this.route(p, (v) => (banned.has(keyOf(p, v)) ? Infinity : owners.has(v) ? PINS.takenCost : 1));
        const shared = route?.find((v) => owners.has(v));
        const rival = shared === undefined ? undefined : owners.get(shared);
        if (!route) {
          choices = [];
          break;
        }
        if (shared !== undefined && rival !== undefined) {
          contested.add(p).add(rival);
          choices ??= [keyOf(p, shared), keyOf(rival, shared)];
        }
        for (const v of route) owners.set(v, p);
        routes.set(p, route);
      }
      const skeleton = choices ? null : this.skeletonOf(routes);
      if (skeleton) return skeleton;
      for (const ban of choices ?? [...owners].map(([v, p]) => keyOf(p, v)))
        open.push([...bans, ban].sort((x, y) => x - y));
    }
    return 'impossible';
  }

  private route(p: number, costOfFree: (v: number) => number): number[] | null {
    const { partOf, verticesOf } = this.table;
    const costOf = (v: number) =>
      partOf[v] === UNASSIGNED ? costOfFree(v) : partOf[v] === p ? PINS.pinCost : Infinity;
    return this.router.join(verticesOf.get(p) ?? [], costOf);
  }

  /** Null if it would hold too many vertices. */
  private skeletonOf(routes: ReadonlyMap<number, readonly number[]>): Assignment | null {
    const skeleton = this.table.partOf.slice();
    for (const [p, route] of routes) for (const v of route) skeleton[v] = p;
    this.context.steps += this.graph.n;
    return skeleton.reduce((held, p) => held + (p === UNASSIGNED ? 0 : 1), 0) <= this.table.capacity ? skeleton : null;
  }
}
