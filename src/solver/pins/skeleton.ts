// A skeleton gives each pinned part a connected set of vertices that holds its pins. Finding one is NP-hard.
import type { Graph } from '../../graph/graph';
import { type Assignment, UNASSIGNED } from '../../graph/partition';
import type { Context, Pausable } from '../kernel/context';
import { type Preset, PRESETS } from '../presets/efforts';
import { PINS } from '../presets/methods';
import type { Failure } from '../solution';
import { pinFailure, type PinTable } from './pinTable';
import { Router } from './router';

const MOST_PARTS_NAMED = 4;

/** How fast a negotiation raises its prices; see `PINS.firm`. */
type Manner = Readonly<Record<keyof typeof PINS.firm, number>>;

/** The parts that wanted one vertex, in the round that had the fewest such vertices. */
interface Standoff {
  readonly disputed: number;
  readonly parts: readonly number[];
}

export class SkeletonFinder {
  /** What to report if `find` is stopped; null until it has had a fair try. */
  failureSoFar: Failure | null = null;

  private readonly router: Router;
  /** The parts with pins to join. */
  private readonly parts: number[];
  private standoff: Standoff = { disputed: Infinity, parts: [] };

  constructor(
    private readonly context: Context,
    private readonly graph: Graph,
    private readonly table: PinTable,
  ) {
    this.router = new Router(context, graph);
    this.parts = [...table.verticesOf].filter(([, vertices]) => vertices.length > 1).map(([p]) => p);
  }

  /** Negotiation, the complete search, then further negotiations while the effort lasts. A failure names few pins. */
  *find(hint: Assignment | null, { routingSteps }: Preset = PRESETS.normal): Pausable<Assignment | Failure> {
    const { context, graph, table } = this;
    const negotiated = yield* this.negotiate(hint, PINS.firmRounds);
    if (negotiated) return negotiated;

    const walledIn = this.parts.find((p) => !this.route(p, () => 1));
    if (walledIn !== undefined) {
      const detail = `pins of other parts block every path between the pins of part ${walledIn}`;
      return pinFailure(table, ({ part }) => part === walledIn, true, detail);
    }

    const steps = routingSteps * Math.max(1, Math.sqrt(graph.n / PINS.routingVertices));
    const deadline = context.steps + steps;
    const settled = yield* this.runRounds(null, PINS.gentle, PINS.gentleRounds, deadline);
    if (settled) return settled;
    this.failureSoFar = this.blame(this.standoff.parts, false);
    const found = yield* this.persist(deadline);
    this.failureSoFar = null;
    return found;
  }

  private *persist(deadline: number): Pausable<Assignment | Failure> {
    // If the parts that fell out cannot be routed even on their own, that is a short proof.
    const suspects = this.standoff.parts;
    for (const parts of suspects.length < this.parts.length ? [suspects, this.parts] : [this.parts]) {
      const contested = new Set<number>();
      const searched = yield* this.search(parts, contested);
      if (searched === 'impossible') return this.blame([...contested], true);
      if (searched !== 'unknown' && parts === this.parts) return searched;
    }

    while (this.context.steps < deadline && this.standoff.parts.length > 0) {
      const skeleton = yield* this.runRounds(null, PINS.gentle, PINS.gentleRounds, deadline);
      if (skeleton) return skeleton;
    }
    return this.blame(this.standoff.parts, false);
  }

  /** A short negotiation, which keeps close to `hint`. */
  negotiate(hint: Assignment | null, rounds: number): Pausable<Assignment | null> {
    const steps = PINS.firmSteps + PINS.firmStepsPerEdgeEnd * this.graph.offsets[this.graph.n];
    return this.runRounds(hint, PINS.firm, rounds, this.context.steps + steps);
  }

  /**
   * McMurchie and Ebeling's PathFinder: the parts are routed in turn, and vertices that two of them want get dearer each
   * round, until one goes round.
   */
  private *runRounds(
    hint: Assignment | null,
    manner: Manner,
    rounds: number,
    deadline: number,
  ): Pausable<Assignment | null> {
    const { context, graph } = this;
    const users = new Int32Array(graph.n);
    const history = new Float64Array(graph.n);
    const routes = new Map<number, number[]>();
    const isDisputed = (v: number) => users[v] > 1;
    for (let round = 0; round < rounds && context.steps < deadline; round++) {
      const sharingPrice = manner.sharingPrice + round * manner.sharingRise;
      context.random.shuffle(this.parts);
      for (const p of this.parts) {
        const old = routes.get(p);
        if (old && manner.calmShare < 1 && !old.some(isDisputed) && context.random.fraction() >= manner.calmShare)
          continue;
        for (const v of old ?? []) users[v]--;
        const route = this.route(
          p,
          (v) => ((hint?.[v] === p ? PINS.hintedCost : 1) + history[v]) * (1 + sharingPrice * users[v]),
        );
        if (!route) return null;
        for (const v of route) users[v]++;
        routes.set(p, route);
        yield;
      }
      context.steps += graph.n >> 2;
      const disputed = [...routes.values()].flat().filter(isDisputed);
      if (disputed.length === 0) return this.skeletonOf(routes);
      if (manner.memory < 1) for (let v = 0; v < graph.n; v++) history[v] *= manner.memory;
      for (const v of disputed) history[v] += manner.historyRise;
      if (disputed.length > this.standoff.disputed) continue;
      const worst = disputed.reduce((u, v) => (history[v] > history[u] ? v : u));
      this.standoff = { disputed: disputed.length, parts: this.parts.filter((p) => routes.get(p)?.includes(worst)) };
    }
    return null;
  }

  /** Without parts that got in each other's way, the routes took too many vertices. */
  private blame(parts: readonly number[], proved: boolean): Failure {
    const atFault = new Set(parts.length > 0 ? parts : this.parts);
    const names = [...parts].sort((p, q) => p - q).slice(0, MOST_PARTS_NAMED);
    const others = parts.length - names.length;
    const listed = others > 0 ? `${names.join(', ')} and ${others} more` : names.join(', ');
    const detail =
      parts.length > 0
        ? `the paths that join the pins of parts ${listed} get in each other's way`
        : 'joining the pins leaves too few vertices for the parts that have none';
    return pinFailure(this.table, ({ part }) => atFault.has(part), proved, detail);
  }

  /**
   * A complete search, within a budget. Where two routes share a vertex, one of the two parts must do without it;
   * where the routes use too many vertices, one of them must go. Each branch adds such a ban.
   */
  private *search(parts: readonly number[], contested: Set<number>): Pausable<Assignment | 'impossible' | 'unknown'> {
    const { context, graph } = this;
    const deadline = context.steps + (parts === this.parts ? PINS.searchSteps : PINS.suspectSearchSteps);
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
      for (const p of parts) {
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
