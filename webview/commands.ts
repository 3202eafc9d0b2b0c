import { range } from 'd3';
import { neighboursOf } from '../src/graph/graph';
import { UNASSIGNED } from '../src/graph/partition';
import type { GraphEdit } from '../src/language/edits/graphEdit';
import { fromScreen, pointAt, type Point } from './geometry';
import { host } from './host';
import { afterAnswer, pinsAfter, strokeEdit } from './model/paint';
import { pinsOf, shownOf } from './model/shown';
import { partCount } from './model/update';
import { partName } from '../src/report/parts';
import {
  isPaintTool,
  selectionOf,
  type Layer,
  type State,
  type Store,
  type Stroke,
  type Tool,
  type ViewKind,
} from './model/state';
import { toCoordinates } from './place/coordinates';
import { coordinatesOf } from './place/placed';
import type { Placer } from './place/placer';
import type { Viewport } from './stage/viewport';

/** All that the user can do, whether by pointer, key or button. */
export class Commands {
  constructor(
    private readonly store: Store,
    private readonly placer: Placer,
    private readonly viewport: Viewport,
  ) {}

  private get state(): State {
    return this.store.state;
  }

  /** Selects a vertex and moves the camera to it if it is out of sight. */
  select(v: number | null, alsoSelected: readonly number[] = []): void {
    this.store.change({ selected: v, alsoSelected });
    const { placed } = this.placer;
    if (v === null || placed?.graph !== this.state.graph || this.state.view !== 'graph') return;
    this.viewport.bringIntoView(pointAt(placed.positions, v));
  }

  /** Adds a vertex to the selection, or takes it out. */
  toggleSelected(v: number): void {
    const before = selectionOf(this.state);
    const after = before.includes(v) ? before.filter((u) => u !== v) : [...before, v];
    this.store.change({ selected: after.pop() ?? null, alsoSelected: after });
  }

  /** Leaves a vertex selected when the arrow keys go on to another. */
  keepSelected(v: number): void {
    this.store.change({ alsoSelected: [...new Set([...this.state.alsoSelected, v])] });
  }

  /** Makes it a rule that the selected vertices share a part, or that no two do. */
  async keep(rule: 'together' | 'apart'): Promise<void> {
    if (await this.edit({ kind: 'keep', rule, vertices: selectionOf(this.state) })) this.select(null);
  }

  setLock(part: number, isLocked: boolean): void {
    const { graph } = this.state;
    if (!graph) return;
    const { assignment } = shownOf(graph, this.state);
    const vertices = Array.from(assignment.keys()).filter((v) => assignment[v] === part);
    void this.edit(isLocked ? { kind: 'lock', part, vertices } : { kind: 'unlock', part });
  }

  /** An empty name leaves the part its number. */
  renamePart(part: number, name: string): void {
    const { graph } = this.state;
    if (!graph || name === (partName(graph, part) ?? '')) return;
    const others = (graph.rules.part ?? []).filter((named) => named.part !== part);
    const names = [...others, ...(name ? [{ part, name }] : [])].sort((a, b) => a.part - b.part);
    void this.edit({ kind: 'set-rules', rules: { part: names.length > 0 ? names : null } });
  }

  shadeBy(column: string | null): void {
    this.store.change({ shadeBy: column });
    host.post({ type: 'shade', column });
  }

  reveal(vertex: number): void {
    if (this.state.graph) host.post({ type: 'reveal', revision: this.state.graph.revision, vertex });
  }

  setView(view: ViewKind): void {
    this.store.change({ view, ...(view === 'parts' && { tool: 'select', anchor: null }) });
  }

  toggleLayer(layer: Layer): void {
    this.store.change({ layer: layer === this.state.layer ? null : layer, view: 'graph', isolated: null });
  }

  /** A trace or a comparison is not the file's own partition, so it cannot be painted or edited. */
  setTool(tool: Tool): void {
    if (this.state.study) return;
    this.store.change({
      tool,
      anchor: null,
      ...(tool !== 'select' && { view: 'graph', layer: null, showsOffer: false }),
    });
  }

  /** While painting, the part to paint into. Otherwise the part to isolate, or to stop isolating. */
  choosePart(part: number): void {
    const { tool } = this.state;
    if (tool !== 'brush' && tool !== 'lasso') {
      this.select(null);
      this.isolate(part);
    } else if (part < partCount(this.state)) {
      this.store.change({ brushPart: part });
    }
  }

  isolate(part: number): void {
    this.store.change({ isolated: part === this.state.isolated || part === UNASSIGNED ? null : part });
  }

  partOf(v: number): number {
    return this.state.graph ? shownOf(this.state.graph, this.state).assignment[v] : UNASSIGNED;
  }

  /** Adds vertices to the stroke that is being drawn, or starts one. It passes over centres and locked parts. */
  paint(touched: readonly number[], { replace = false } = {}): void {
    const { graph, strokes, tool, brushPart } = this.state;
    if (!graph) return;
    const { lock = [], centre = [] } = graph.rules;
    const locked = new Set(
      [...graph.pins.filter(({ part }) => lock.includes(part)), ...centre].map(({ vertex }) => vertex),
    );
    const vertices = touched.filter((v) => !locked.has(v));
    if (vertices.length === 0 && !replace) return;
    const drawing = strokes.find(({ phase }) => phase === 'drawing');
    const stroke: Stroke = drawing
      ? { ...drawing, vertices: replace ? vertices : drawing.vertices.concat(vertices) }
      : { vertices, part: tool === 'unpin' ? UNASSIGNED : brushPart, phase: 'drawing' };
    this.store.change({ showsOffer: false, strokes: [...strokes.filter((other) => other !== drawing), stroke] });
  }

  /** Writes the stroke to the text as one edit, or forgets it. */
  async endStroke({ keep = true } = {}): Promise<void> {
    const { graph, strokes } = this.state;
    const drawing = strokes.find(({ phase }) => phase === 'drawing');
    if (!graph || !drawing) return;
    const others = strokes.filter((stroke) => stroke !== drawing);
    const edit = keep ? strokeEdit(drawing, pinsAfter(graph.pins, others)) : null;
    const sent: Stroke = { ...drawing, phase: 'sent' };
    this.store.change({ strokes: edit ? [...others, sent] : others });
    const applied = edit !== null && (await this.edit(edit));
    this.store.change({ strokes: afterAnswer(this.state, sent, applied) });
  }

  togglePin(vertex: number): void {
    const { graph, study } = this.state;
    if (!graph || study) return;
    const part = this.partOf(vertex);
    if (pinsOf(graph, this.state).has(vertex)) void this.edit({ kind: 'unpin', vertices: [vertex] });
    else if (part !== UNASSIGNED) void this.edit({ kind: 'pin', pins: [{ vertex, part }] });
  }

  /** A part that has a centre gives way to one that has none, so that each depot can be clicked in turn. */
  toggleCentre(vertex: number): void {
    const { graph } = this.state;
    if (!graph) return;
    const centres = graph.rules.centre ?? [];
    const isCentre = centres.some((centre) => centre.vertex === vertex);
    const own = Math.max(0, this.partOf(vertex));
    const free = [own, ...range(partCount(this.state))].find((part) => !centres.some((centre) => centre.part === part));
    void this.edit({ kind: 'centre', vertex, part: isCentre ? null : (free ?? own) });
  }

  setAnchor(anchor: number | null): void {
    this.store.change({ anchor });
  }

  /** Picks the first or the second end of a new edge. If that edge exists already, it is deleted. */
  connect(v: number): void {
    const { graph, anchor: u } = this.state;
    this.store.change({ anchor: u === null ? v : null, selected: v });
    if (!graph || u === null || u === v) return;
    void this.edit({ kind: neighboursOf(graph.graph, u).includes(v) ? 'delete-edge' : 'add-edge', u, v });
  }

  /** The new vertex goes at a point of the screen, or else beside its neighbour. */
  addVertex(neighbour: number | null, point?: Point): void {
    const { placed } = this.placer;
    if (!placed || this.state.study) return;
    this.store.change({ anchor: null });
    const position = point && fromScreen(this.viewport.camera, point);
    this.placer.expectNewcomerAt(position ?? null);
    // A position is written only to a file that has them: in any other, it would be the only one.
    const at =
      position && placed.graph.coordinates ? toCoordinates(position, placed.unitWidth, placed.spacing) : undefined;
    void this.edit({ kind: 'add-vertex', neighbours: neighbour === null ? [] : [neighbour], at });
  }

  deleteVertex(vertex: number): void {
    if (!this.state.study) void this.edit({ kind: 'delete-vertex', vertex });
  }

  /** What a click does to a vertex with the tool in hand. */
  useTool(v: number): void {
    const { tool } = this.state;
    if (tool !== 'delete' && tool !== 'centre') this.store.change({ selected: v, alsoSelected: [] });
    if (tool === 'select') this.reveal(v);
    if (tool === 'centre') this.toggleCentre(v);
    if (tool === 'connect') this.connect(v);
    if (tool === 'delete') this.deleteVertex(v);
    if (!isPaintTool(tool)) return;
    this.paint([v]);
    void this.endStroke();
  }

  layOutAgain(grouped: boolean): void {
    const { graph } = this.state;
    if (graph) this.placer.layOutAgain(grouped ? shownOf(graph, this.state).assignment : null);
  }

  async saveLayout(): Promise<void> {
    const { placed } = this.placer;
    if (placed?.graph !== this.state.graph) return;
    if (await this.edit({ kind: 'set-positions', coordinates: coordinatesOf(placed) })) this.placer.markSaved();
  }

  goToStep(step: number): void {
    const { study } = this.state;
    if (study?.kind === 'trace') this.store.change({ step: Math.max(0, Math.min(study.steps.length - 1, step)) });
  }

  /** Undoes one transient state, such as a selection, the most recent kind first. */
  escape(): void {
    const { anchor, tool, layer, showsOffer, isolated } = this.state;
    if (anchor !== null) this.store.change({ anchor: null });
    else if (tool !== 'select') this.setTool('select');
    else if (layer || showsOffer) this.store.change({ layer: null, showsOffer: false });
    else this.store.change(isolated === null ? { selected: null, alsoSelected: [] } : { isolated: null });
  }

  async edit(edit: GraphEdit): Promise<boolean> {
    const { graph } = this.state;
    return graph !== null && host.edit(graph.revision, edit);
  }
}
