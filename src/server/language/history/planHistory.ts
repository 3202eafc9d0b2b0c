import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { findComponents } from '../../../graph/components';
import type { ShownPlan } from '../../../protocol/views';
import type { Revision } from '../sessions/revision';
import { type Cause, type Entry, isProvisional, pack, unpack } from './entry';
import type { Bookmark, HistoryFolder } from './historyFolder';
import { countOf, filledIn, keysAfterEdit, matchKeys, UNKNOWN, type VertexKeys, vertexKeys } from './vertexKeys';

/** Named plans and those on the trail are kept beyond this. */
const MOST_PLANS = 200;
const MOST_STEPS_BACK = 100;
/** An edit that renames more is no typing, and its vertices are found by their places. */
const MOST_RENAMED = 1000;
const MOST_FORMER_NAMES = 50;
/** A plan that falls into more pieces than this for each part was made for another graph. */
const MOST_PIECES_A_PART = 2;

/** Every plan of one graph, and the trail that Back and Forward follow. A plan never changes; only its name does. */
export class PlanHistory {
  /** What was shown when the history was last stored. */
  readonly bookmark: Bookmark | null;
  /** Whether nothing had been stored for the graph. */
  readonly isNew: boolean;
  /** Counts the changes. */
  version = 0;
  /** The oldest first. */
  private readonly plans: Map<string, Entry>;
  private trail: string[];
  private position: number;
  private readonly formerNames: Map<string, readonly string[]>;
  private readonly knownKeys = new Map<string, VertexKeys>();
  /** For the vertices of each older text, where those of the newest were in it. */
  private readonly matches = new Map<string, Int32Array | null>();
  private keys: VertexKeys;
  private readonly unstored = new Set<string>();
  private storedIndex = '';

  /** Without a folder, it lasts as long as this object. */
  constructor(
    private readonly uri: string,
    private readonly folder: HistoryFolder | null,
    private revision: Revision,
  ) {
    const index = folder?.readIndex();
    this.plans = new Map(folder?.readEntries().map((entry) => [entry.id, entry]));
    this.isNew = !index && this.plans.size === 0;
    this.formerNames = new Map(index?.formerNames);
    this.trail = [...(index?.trail ?? this.plans.keys())];
    this.position = Math.max(0, Math.min(index?.position ?? Infinity, this.trail.length - 1));
    const shown = this.trail.at(this.position);
    this.tidyTrail();
    this.bookmark = (this.current?.id === shown && index?.bookmark) || null;

    // Left by a solve from before the history was replaced, as after a rename.
    for (const { id, cause } of this.entries) if (cause === 'automatic' && !this.trail.includes(id)) this.remove(id);

    const last = index && this.keysWithId(index.vertices);
    const sameNumbers = () => new Int32Array(revision.file.graph.n).map((_, v) => (last && v < countOf(last) ? v : -1));
    this.keys = this.keysFor(revision, () => (last ? keysAfterEdit(last, sameNumbers()) : null));
  }

  /** The newest first. */
  get entries(): Entry[] {
    return [...this.plans.values()].reverse();
  }

  get current(): Entry | undefined {
    return this.neighbour(0);
  }

  /** From the current plan backwards, and then the others. */
  get latestShown(): Entry[] {
    const behind = this.trail.slice(0, this.position + 1).reverse();
    return [...new Set([...behind.flatMap((id) => this.find(id) ?? []), ...this.entries])];
  }

  find(id: string): Entry | undefined {
    return this.plans.get(id);
  }

  /** The plan that is this many steps forward. */
  neighbour(steps: number): Entry | undefined {
    return this.plans.get(this.trail[this.position + steps]);
  }

  /** Moves on to the next text. */
  follow(revision: Revision): void {
    const [{ file: before, digest }, { file, previousVertex }] = [this.revision, revision];
    this.revision = revision;
    if (digest === revision.digest) return;
    const old = this.keys;
    this.keys = this.keysFor(revision, () => previousVertex && keysAfterEdit(old, previousVertex));
    if (this.keys.id === old.id) return;
    this.matches.clear();
    const used = new Set([this.keys.id, ...this.entries.map(({ vertices }) => vertices)]);
    for (const id of this.knownKeys.keys()) if (!used.has(id)) this.knownKeys.delete(id);
    if (before.names && file.names && previousVertex) this.noteRenames(before.names, file.names, previousVertex);
  }

  /** On the newest text's vertices, where a new one joins its neighbours' part. Null if it cannot be laid on them. */
  planOf(entry: Entry): ShownPlan | null {
    const { graph } = this.revision.problem;
    let plan: ShownPlan;
    try {
      plan = unpack(entry);
    } catch {
      return null;
    }
    const { k, assignment } = plan;
    if (entry.vertices === this.keys.id) return assignment.length === graph.n ? plan : null;
    const carried = this.matchWith(entry.vertices, assignment.length)?.map((was) =>
      was < 0 ? UNKNOWN : assignment[was],
    );
    if (!carried || k > graph.n) return null;
    const found = carried.reduce((count, part) => count + Number(part !== UNKNOWN), 0);
    const isKnown = 2 * found > Math.min(graph.n, assignment.length);
    return isKnown ? { ...plan, assignment: filledIn(graph, carried, UNKNOWN) } : null;
  }

  /** Whether the file still holds the graph that the plan was made for, however it has been edited. */
  suits(entry: Entry): boolean {
    const plan = this.planOf(entry);
    if (!plan || entry.graph === this.revision.digest) return plan !== null;
    const { graph } = this.revision.problem;
    const extraPieces = findComponents(graph, plan.assignment).count - findComponents(graph).count;
    return extraPieces < MOST_PIECES_A_PART * plan.k;
  }

  /** Gives the entry that has this plan already, if there is one. */
  add(plan: ShownPlan, cause: Cause): Entry {
    const packed = pack(plan);
    const known = this.entries.find(
      ({ vertices, parts, k, labels }) =>
        vertices === this.keys.id &&
        parts === packed.parts &&
        k === packed.k &&
        isDeepStrictEqual(labels, packed.labels),
    );
    if (known) return isProvisional(known) && known.cause !== cause ? this.put({ ...known, cause }) : known;
    const lasting = this.entries.filter((entry) => !isProvisional(entry));
    const serial = lasting.reduce((highest, entry) => Math.max(highest, entry.serial), 0) + 1;
    const place = { vertices: this.keys.id, graph: this.revision.digest };
    return this.put({ id: randomUUID(), serial, time: Date.now(), cause, ...place, ...packed });
  }

  /** Makes it the current plan. The one before is a step back, unless it was provisional. */
  visit(entry: Entry): void {
    const { current } = this;
    if (!this.plans.has(entry.id)) this.put(entry);
    if (current?.id === entry.id) return;
    this.trail = [...this.trail.slice(0, this.position + 1), entry.id].slice(-MOST_STEPS_BACK - 1);
    this.position = this.trail.length - 1;
    this.version++;
    const old = this.entries.slice(MOST_PLANS).filter(({ id, name }) => name === undefined && !this.trail.includes(id));
    for (const { id } of current && isProvisional(current) ? [current, ...old] : old) this.remove(id);
  }

  step(steps: number): void {
    this.position += steps;
    this.version++;
  }

  /** Keeps the current plan, even if it was provisional. */
  confirm(): void {
    if (this.current && isProvisional(this.current)) this.update(this.current.id, {});
  }

  /** A plan that is named or saved is provisional no longer. */
  update(id: string, changes: Pick<Entry, 'name' | 'file'>): void {
    const entry = this.find(id);
    if (!entry) return;
    const cause = entry.cause === 'automatic' ? 'solved' : entry.cause === 'draft' ? 'painted' : entry.cause;
    this.put({ ...entry, ...changes, cause });
  }

  remove(id: string): void {
    this.plans.delete(id);
    this.unstored.add(id);
    this.version++;
    this.tidyTrail();
  }

  /** Writes what has changed: new plans first and deletions last, so a crash loses nothing. After a failure, call it again. */
  store(bookmark: Bookmark | null): void {
    const { folder, uri, trail, position, keys, unstored, entries } = this;
    if (!folder || (this.isNew && this.version === 0)) return;
    const index = {
      ...{ uri, graph: this.revision.digest, vertices: keys.id, trail, position, bookmark },
      formerNames: [...this.formerNames],
      isDisposable: entries.every(({ cause }) => cause === 'automatic'),
    };
    const text = JSON.stringify(index);
    if (unstored.size === 0 && text === this.storedIndex) return;
    for (const entry of entries.filter(({ id }) => unstored.has(id))) {
      const own = this.keysWithId(entry.vertices);
      if (own) folder.writeKeys(own);
      folder.writeEntry(entry);
    }
    // Names are read from the text again, but the keys of numbered vertices are not.
    if (!this.revision.file.names) folder.writeKeys(keys);
    folder.writeIndex(index);
    for (const id of unstored) if (!this.plans.has(id)) folder.removeEntry(id);
    unstored.clear();
    this.storedIndex = text;
  }

  private put(entry: Entry): Entry {
    this.plans.set(entry.id, entry);
    this.unstored.add(entry.id);
    this.version++;
    return entry;
  }

  /** Drops the steps to plans that have gone, and those that then lead nowhere. */
  private tidyTrail(): void {
    const tidy = (ids: string[]) =>
      ids.filter((id) => this.plans.has(id)).filter((id, at, left) => id !== left[at - 1]);
    this.position = Math.max(0, tidy(this.trail.slice(0, this.position + 1)).length - 1);
    this.trail = tidy(this.trail);
  }

  /** A numbered graph that has been seen before, as after an undo, gets the keys that it had then. */
  private keysFor({ file, digest }: Revision, carried: () => VertexKeys | null): VertexKeys {
    const seen = this.entries.find(({ graph }) => graph === digest);
    const keys = file.names
      ? vertexKeys(file.names)
      : ((seen && this.keysWithId(seen.vertices)) ?? carried() ?? vertexKeys(file.graph.n));
    this.knownKeys.set(keys.id, keys);
    return keys;
  }

  private keysWithId(id: string): VertexKeys | null {
    return this.knownKeys.get(id) ?? this.folder?.readKeys(id) ?? null;
  }

  private matchWith(id: string, count: number): Int32Array | null {
    if (!this.matches.has(id)) {
      const then = this.keysWithId(id);
      this.matches.set(id, then && countOf(then) === count ? matchKeys(then, this.keys, this.formerNames) : null);
    }
    return this.matches.get(id) ?? null;
  }

  private noteRenames(before: readonly string[], after: readonly string[], previousVertex: Int32Array): void {
    const renamed = Array.from(after.keys()).filter(
      (v) => previousVertex[v] >= 0 && before[previousVertex[v]] !== after[v],
    );
    for (const v of renamed.length <= MOST_RENAMED ? renamed : []) {
      const old = before[previousVertex[v]];
      const former = [old, ...(this.formerNames.get(old) ?? [])];
      // The first name is the likeliest to be in a plan, and the last few are those of a name being typed.
      this.formerNames.set(after[v], [...new Set([...former.slice(0, MOST_FORMER_NAMES), ...former.slice(-1)])]);
      this.formerNames.delete(old);
    }
  }
}
