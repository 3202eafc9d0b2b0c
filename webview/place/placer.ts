import type { Assignment } from '../../src/graph/partition';
import type { GraphView } from '../../src/protocol/views';
import { mixing, MIXED, type Point } from '../geometry';
import { alignWith } from '../layout/align';
import type { Layout } from '../layout/connected';
import { hasHubs, UNFOLD_FROM, type LayoutRequest } from '../layout/layout';
import { foldedShare } from '../layout/unfold';
import { linkedGraph } from '../model/linked';
import { hasSameEdges, previousVertices } from '../model/update';
import { afterEdit, carryPositions, fromCoordinates, fromLayout, withPositions, type Placed } from './placed';
import { restorePlaces, type StoredPlaces } from './stored';

/** A graph of more vertices is first shown as a sketch, since its forces take a while. */
const SKETCH_FROM = 1200;

/** A graph that starts with no more than the first number of vertices is being typed, until it has the second. */
const TYPED_FROM = 3;
const TYPED_UP_TO = 40;

/** Smaller graphs are legible however their parts lie, and larger ones take too long to group unasked. */
const GROUP_FROM = 100;
const GROUP_UP_TO = 30_000;

/** A layout without hubs is grouped from this much `mixing`, if this share of it lies in layers. */
const SCATTERED = 0.03;
const FOLDED = 0.22;

/** A grouped layout is made again once this share of the vertices has changed its part. */
const REGROUP_FROM = 0.1;

/** A `new` picture needs fitting. One that is `redone` is of the same graph, and came without the user's asking. */
export type PictureChange = 'same' | 'new' | 'redone';

/** Decides where the vertices go: where the file says, where they were before an edit, or where a layout puts them. */
export class Placer {
  /** May belong to an earlier graph while a layout runs. */
  placed: Placed | null = null;
  private graph: GraphView | null = null;
  /** Whether the graph grew here from nothing. It has no shape worth keeping yet, so each new edge may reshape it. */
  private isBeingTyped = false;
  /** Whether the user has chosen between a grouped and a plain layout. */
  private hasChosen = false;
  /** The assignment, and its k, that `suit` last judged. */
  private suited: Assignment | null = null;
  private suitedK = 0;
  /** The assignment that a grouped layout was made for, where known. */
  private groupedBy: Assignment | null = null;
  private newcomerAt: Point | null = null;
  /** The newest request. The answer to any other is dropped. */
  private job: object | null = null;

  constructor(
    private readonly layOut: (request: LayoutRequest) => Promise<Layout>,
    private readonly onChange: (change: PictureChange, before: Placed | null) => void,
    private readonly stored: StoredPlaces | null = null,
  ) {}

  get isBusy(): boolean {
    return this.job !== null;
  }

  follow(graph: GraphView): void {
    const { placed, stored } = this;
    const hasNewShapes = graph.shapesKey !== null && graph.shapesKey !== this.graph?.shapesKey;
    this.graph = graph;
    // A vertex that was dragged, or laid out, would not be in its shape.
    const isOffMap = placed && !placed.grouped && (!placed.fromFile || placed.dragged || placed.unitWidth !== 1);
    if (hasNewShapes && isOffMap && this.useCoordinates(graph)) return;
    if (!placed && graph.graph.n <= TYPED_FROM) this.isBeingTyped = true;
    if (graph.graph.n > TYPED_UP_TO || graph.coordinates || placed?.dragged) this.isBeingTyped = false;

    const reshapes = this.isBeingTyped && placed && !hasSameEdges(placed.graph.graph, graph.graph);
    const kept = placed
      ? !reshapes && afterEdit(placed, graph, previousVertices(placed.graph, graph), this.newcomerAt)
      : stored && restorePlaces(graph, stored);
    this.newcomerAt = null;
    // For a picture from before a reload, whether to group was decided then.
    if (kept && !placed) this.suitedK = graph.k;
    if (kept) this.show(kept);
    else if (!this.useCoordinates(graph) && !this.job) void this.start(graph);
  }

  /** Forgets drags and edits. With an assignment, each of its parts gets an area of its own. */
  layOutAgain(groupBy: Assignment | null): void {
    const { graph } = this;
    if (!graph) return;
    this.hasChosen = true;
    if (groupBy) void this.run(graph, { groupBy });
    else if (!this.useCoordinates(graph)) void this.start(graph);
  }

  /**
   * Groups a layout of our own in which the parts lie all over each other, as those of a social network or a city's
   * roads do. One that is grouped already waits for the search's last word.
   */
  suit(assignment: Assignment, k: number, isFinal: boolean): void {
    const { placed, graph } = this;
    if (!placed || placed.graph !== graph || assignment === this.suited || this.job || (placed.grouped && !isFinal))
      return;
    this.suited = assignment;
    const { n } = graph.graph;
    const isFree = !this.hasChosen && !graph.coordinates && !placed.depths && n >= GROUP_FROM && n <= GROUP_UP_TO;
    const isNewK = k !== this.suitedK;
    this.suitedK = k;
    if (placed.grouped) {
      const { groupedBy } = this;
      const moved = groupedBy?.length === n ? assignment.filter((part, v) => part !== groupedBy[v]).length : 0;
      const isStale = moved > REGROUP_FROM * n || mixing(graph.graph, placed.positions, assignment) > MIXED;
      if (isNewK || (isStale && !placed.dragged)) void this.run(graph, { groupBy: assignment }, 'redone');
      return;
    }
    // An edit alone never turns a plain layout into a grouped one.
    if (!placed.dragged && isFree && isNewK && looksScattered(placed, assignment))
      void this.run(graph, { groupBy: assignment }, 'redone');
  }

  move(v: number, to: Point): void {
    if (!this.placed) return;
    const positions = this.placed.positions.slice();
    positions.set(to, 2 * v);
    this.job = null;
    this.show({ ...this.placed, positions, dragged: true });
  }

  /** The next vertex that an edit adds goes here. */
  expectNewcomerAt(position: Point | null): void {
    this.newcomerAt = position;
    if (position) this.isBeingTyped = false;
  }

  markSaved(): void {
    if (this.placed) this.show({ ...this.placed, dragged: false });
  }

  private useCoordinates(graph: GraphView): boolean {
    const placed = fromCoordinates(graph);
    if (!placed) return false;
    this.job = null;
    this.show(placed, 'new');
    return true;
  }

  private async start(graph: GraphView): Promise<void> {
    const sketch = graph.graph.n > SKETCH_FROM;
    const layout = await this.run(graph, { sketch });
    if (layout?.isSketch && !this.job && this.placed?.graph === this.graph) await this.run(this.graph, {}, 'redone');
  }

  private async run(
    graph: GraphView,
    options: Omit<LayoutRequest, 'graph'>,
    change: PictureChange = 'new',
  ): Promise<Layout | null> {
    const job = (this.job = {});
    this.onChange('same', this.placed);
    const layout = await this.layOut({ graph: linkedGraph(graph), ...options });
    if (this.job !== job) return null;
    this.job = null;

    const before = this.placed;
    const isTyped = this.isBeingTyped && before !== null;
    if (isTyped) alignWith(layout.positions, carryPositions(before, previousVertices(before.graph, graph)));
    const placed = options.groupBy ? withPositions(graph, layout, { grouped: true }) : fromLayout(graph, layout);
    this.groupedBy = options.groupBy ?? null;
    this.show(placed, isTyped ? 'same' : change);
    if (this.graph && this.graph !== graph) this.follow(this.graph);
    return layout;
  }

  private show(placed: Placed, change: PictureChange = 'same'): void {
    const before = this.placed;
    this.placed = placed;
    this.onChange(change, before);
  }
}

/** A mesh may fold over itself a little, but its shape still says more than a grouping would. */
function looksScattered({ graph: { graph }, positions }: Placed, assignment: Int32Array): boolean {
  const mixed = mixing(graph, positions, assignment);
  if (hasHubs(graph)) return mixed > MIXED;
  return graph.n >= UNFOLD_FROM && mixed > SCATTERED && foldedShare(graph, positions) > FOLDED;
}
