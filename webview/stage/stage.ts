import { neighboursOf } from '../../src/graph/graph';
import { Commands } from '../commands';
import { element } from '../dom';
import type { DrawReply, DrawRequest } from '../draw/protocol';
import type { Scene } from '../draw/scene';
import { paletteColour, type Theme } from '../draw/theme';
import { ringsOf } from '../map/atlas';
import { ShapeFinder } from '../map/shapeFinder';
import { boundingBox, nearestVertex, pointAt, sideOf, toScreen, type Point } from '../geometry';
import { shownOf } from '../model/shown';
import { isPaintTool, selectionOf, type Store } from '../model/state';
import { describePart, describePicture, vertexDetails } from '../model/words';
import type { Placed } from '../place/placed';
import type { PictureChange, Placer } from '../place/placer';
import { atlasFor, sceneOf, subjectOf } from './composer';
import { CLICK_REACH, type Surroundings } from './gestures';
import { Overlay, type Sketch } from './overlay';
import { Pointer } from './pointer';
import { PictureCanvas } from './screen';
import { Tooltip } from './tooltip';
import { Viewport, type StoredViews, type Subject } from './viewport';

/** A hub's edges beyond these are not lit up. */
const MOST_EDGES_LIT = 300;

/** Where the style sheet puts the tools. */
const TOOLS = { left: 0, top: 0, right: 40, bottom: 281 };

/** In pixels. A smaller shape gets a ring. */
const LEAST_OUTLINED = 8;

const FIRST_PICTURE = 'first picture';

/** The picture and all that moves on it. */
export class Stage {
  readonly surface = element('div', {
    class: 'surface',
    tabindex: '0',
    role: 'application',
    'aria-label': 'Picture of the graph. Arrow keys move between vertices, and Enter uses the tool.',
  });
  readonly viewport: Viewport;
  readonly commands: Commands;
  readonly screen: PictureCanvas;
  readonly pointer: Pointer;
  private readonly overlay = new Overlay();
  readonly tooltip = new Tooltip();
  /** Called before a new picture is fitted, so that the page can make room for it. */
  onNewSubject: () => void = () => undefined;
  /** The picture as it was then. It is kept across a reload, so that the panel stays where it is. */
  arrangedFor: Subject | null = null;
  private scene: Scene | null = null;
  private isNew = false;
  private isDue = false;

  constructor(
    private readonly store: Store,
    private readonly placer: Placer,
    draw: (request: DrawRequest) => Promise<DrawReply>,
    views: StoredViews,
    private readonly onCameraMove: () => void,
  ) {
    const refresh = (): void => this.refresh();
    this.screen = new PictureCanvas(draw, () => this.announce());
    this.pointer = new Pointer(this.surface, () => this.surroundings(), refresh);
    this.viewport = new Viewport(this.surface, views, () => {
      refresh();
      this.onCameraMove();
    });
    this.viewport.mayPan = () => !this.pointer.hasGesture;
    this.commands = new Commands(store, placer, this.viewport);
    this.surface.append(this.screen.canvas, this.overlay.element, this.tooltip.element);
    store.subscribe(refresh);
  }

  /** The placement of the current graph; null while it is being laid out. */
  get placed(): Placed | null {
    const { placed } = this.placer;
    return placed?.graph === this.store.state.graph ? placed : null;
  }

  get isMap(): boolean {
    return Boolean(this.scene?.shapes && !this.scene.partGraph);
  }

  /** Readies the camera for the placer's next picture. One that the user did not ask for keeps their zoom. */
  expect(change: PictureChange, before: Placed | null): void {
    const { placed } = this.placer;
    const centre = this.viewport.chosenCentre;
    if (change === 'same' || !placed) return;
    if (change === 'new' || !centre || before?.positions.length !== placed.positions.length) {
      this.isNew = true;
      return;
    }
    const growth = sideOf(boundingBox(placed.positions)) / sideOf(boundingBox(before.positions));
    this.viewport.carryOver(pointAt(placed.positions, nearestVertex(before.positions, centre)), growth || 1);
  }

  private refresh(): void {
    if (this.isDue) return;
    this.isDue = true;
    queueMicrotask(() => {
      this.render();
      this.isDue = false;
    });
  }

  private render(): void {
    const { placed, viewport, surface } = this;
    const { state } = this.store;
    if (viewport.size.width === 0) return;
    if (placed) {
      this.scene = sceneOf(state, placed);
      const subject = subjectOf(this.scene);
      if (subject.view === 'graph' && (this.isNew || !this.arrangedFor)) {
        this.arrangedFor = subject;
        this.onNewSubject();
      }
      viewport.show(subject, this.isNew);
      if (subject.view === 'graph') this.isNew = false;
    }
    if (this.scene)
      this.screen.show(this.scene, { ...viewport.size, camera: viewport.camera, theme: state.theme, covered: TOOLS });
    surface.dataset.tool = state.tool;
    surface.ariaBusy = String(!placed || this.placer.isBusy || this.screen.isBusy);
    this.decorate(state.theme);
  }

  private announce(): void {
    const { drawn, canvas } = this.screen;
    if (!drawn) return;
    canvas.ariaLabel = describePicture(drawn.scene.data, drawn.scene);
    // For the benchmark, and for the timeline of the developer tools.
    if (drawn.scene.colours.length > 0 && performance.getEntriesByName(FIRST_PICTURE).length === 0)
      performance.mark(FIRST_PICTURE);
    this.refresh();
  }

  private surroundings(): Surroundings | null {
    const { commands, placer, viewport, screen, scene } = this;
    const { state } = this.store;
    const atlas = this.atlas();
    // These two tools aim at the graph that lies over the map.
    const aimsAtShapes = atlas && state.tool !== 'connect' && state.tool !== 'delete';
    const marks = screen.marks(viewport.camera, aimsAtShapes ? new ShapeFinder(atlas, viewport.camera) : null);
    const drawn = screen.drawn?.scene;
    const isCurrent =
      this.placed &&
      drawn?.data.graph.n === state.graph?.graph.n &&
      (drawn?.partGraph === null) === (scene?.partGraph === null);
    return marks && isCurrent ? { state, marks, isMap: this.isMap, commands, placer, viewport } : null;
  }

  private atlas() {
    const { scene } = this;
    return scene?.shapes && !scene.partGraph ? atlasFor(scene.shapes) : null;
  }

  private decorate(theme: Theme): void {
    const { placed, pointer, viewport, scene } = this;
    const around = this.surroundings();
    if (!placed || !around || !scene) {
      this.overlay.show([], theme.focus);
      this.tooltip.show(null, [0, 0], viewport.size);
      return;
    }
    const { state, marks } = around;
    const { graph } = placed;
    const { tool, selected, anchor } = state;
    const { position } = pointer;
    const parts = scene.partGraph;
    const spot = (mark: number): Point => toScreen(viewport.camera, pointAt(parts?.centres ?? placed.positions, mark));
    const atlas = this.atlas();
    const ring = (name: string, mark: number): Sketch => {
      const lines = atlas
        ? ringsOf(atlas, mark).map((points) => points.map((at) => toScreen(viewport.camera, at)))
        : [];
      // The outline of a speck would not be found.
      if (sideOf(boundingBox(Float64Array.from(lines.flat(2)))) >= LEAST_OUTLINED)
        return { name: atlas?.isLines ? `${name} open` : name, lines };
      return { name, centre: spot(mark), radius: (atlas ? 0 : marks.radiusOf(mark)) + 6 };
    };
    const hovered =
      position && (!pointer.isPressed || anchor !== null)
        ? marks.at(position, tool === 'delete' ? 2 : CLICK_REACH)
        : null;

    const sketches: Sketch[] = [];
    if (selected !== null && !parts) {
      const lit = atlas && !scene.showsGraph ? 0 : MOST_EDGES_LIT;
      const ends = Array.from(neighboursOf(graph.graph, selected).subarray(0, lit), spot);
      sketches.push(
        { name: 'selected-edges', lines: ends.map((end) => [spot(selected), end]) },
        ...selectionOf(state).map((v) => ring(v === selected ? 'selected' : 'also-selected', v)),
      );
    }
    if (hovered !== null) sketches.push(ring('hovered', hovered));
    if (anchor !== null) {
      const end = position ?? spot(selected ?? anchor);
      sketches.push(ring('anchor', anchor), { name: 'link', lines: [[spot(anchor), end]] });
    }
    if (position && (tool === 'brush' || tool === 'unpin'))
      sketches.push({ name: 'brush', centre: position, radius: state.brushRadius });
    const edge = position && tool === 'delete' && hovered === null && marks.edgeAt(graph.graph, position, CLICK_REACH);
    if (edge) sketches.push({ name: 'doomed', lines: [edge.map(spot)] });
    if (pointer.sketch) sketches.push(pointer.sketch);
    this.overlay.show(
      sketches,
      tool === 'unpin' ? theme.foreground : paletteColour(theme, scene.colours[state.brushPart]),
    );

    const describe = (mark: number) =>
      parts ? describePart(graph, shownOf(graph, state), mark) : vertexDetails(graph, state, mark);
    const description = hovered === null || pointer.isPressed ? null : describe(hovered);
    this.tooltip.dock(isPaintTool(tool) ? description : null);
    this.tooltip.show(isPaintTool(tool) ? null : description, position ?? [0, 0], viewport.size);
  }
}
