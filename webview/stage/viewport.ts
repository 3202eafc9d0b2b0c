import { select, zoom, zoomIdentity, zoomTransform, type D3ZoomEvent } from 'd3';
import {
  fitCamera,
  fromScreen,
  grow,
  isInside,
  sideOf,
  toScreen,
  type Box,
  type Camera,
  type Point,
  type Size,
} from '../geometry';
import type { ViewKind } from '../model/state';
import { movesCamera } from './presses';

/** What a view shows. */
export interface Subject {
  readonly view: ViewKind;
  readonly box: Box;
  /** Where to look first, if the whole would show nothing of the parts. */
  readonly core: Box | null;
  /** The length of a typical edge. */
  readonly spacing: number;
}

/** Where a view looks, in terms that hold at any size of the panel. */
interface Look {
  readonly centre: Point;
  readonly scale: number;
  /** Until the user pans or zooms, the camera keeps the whole picture in sight. */
  readonly isFitted: boolean;
}

export type StoredViews = Partial<Record<ViewKind, Look>>;

/** Room for the tools on the left, and for labels all round. */
const MARGINS = { left: 44, top: 12, right: 12, bottom: 16 };

/** The length of a typical edge, in pixels: at most when fitted, at most when zoomed in, and at least after a search. */
const FITTED_EDGE = 90;
const LONGEST_EDGE = 20_000;
const CLOSE_EDGE = 26;

/** The camera that shows all of a subject on a surface of that size. */
export function fittedTo({ box, spacing }: Subject, { width, height }: Size): Camera {
  const { left, top, right, bottom } = MARGINS;
  return fitCamera(box, { left, top, right: width - right, bottom: height - bottom }, FITTED_EDGE / spacing);
}

/** Pan and zoom, with a camera for each view. */
export class Viewport {
  size: Size = { width: 0, height: 0 };
  readonly looks: StoredViews;
  /** Whether a press of the pointer is the camera's, rather than a tool's. */
  mayPan: () => boolean = () => true;
  private subject: Subject | null = null;
  private readonly behaviour = zoom<HTMLElement, unknown>();

  constructor(
    private readonly surface: HTMLElement,
    stored: StoredViews,
    private readonly onChange: () => void,
  ) {
    this.looks = { ...stored };
    this.behaviour
      .filter((event: MouseEvent) => movesCamera(event, this.mayPan))
      .on('zoom', ({ sourceEvent }: D3ZoomEvent<HTMLElement, unknown>) => {
        if (sourceEvent) this.remember(false);
        onChange();
      });
    select(surface).call(this.behaviour).on('dblclick.zoom', null);
    new ResizeObserver(() => this.measure()).observe(surface);
  }

  /** Takes note of the surface's size, which the camera then follows. */
  measure(): void {
    const { clientWidth: width, clientHeight: height } = this.surface;
    // A hidden tab has no size, and nothing should follow from that.
    if (width < 1 || height < 1 || (width === this.size.width && height === this.size.height)) return;
    this.size = { width, height };
    if (this.look?.isFitted === false) this.resume();
    else this.fit();
    this.onChange();
  }

  get camera(): Camera {
    return zoomTransform(this.surface);
  }

  /** A picture that `isNew` has nothing in common with the last one. */
  show(subject: Subject, isNew: boolean): void {
    const before = this.subject;
    if (subject === before && !isNew) return;
    this.subject = subject;
    this.behaviour.scaleExtent([fittedTo(subject, this.size).k / 4, LONGEST_EDGE / subject.spacing]);
    const { look } = this;
    // A look from before a reload is of no use if the file now holds something else.
    const isLost = !before && look && !isInside(grow(subject.box, sideOf(subject.box)), look.centre);
    if (isNew || !look || isLost) {
      this.moveTo(fittedTo({ ...subject, box: subject.core ?? subject.box }, this.size));
      this.remember(!subject.core);
      return;
    }
    if (subject.view !== before?.view) this.resume();
    const { left, top, right, bottom } = subject.box;
    const spills = !this.sees([left, top], 0) || !this.sees([right, bottom], 0);
    if (look.isFitted && (spills || subject.view === 'parts')) this.fit();
  }

  fit(): void {
    if (!this.subject || this.size.width === 0) return;
    this.moveTo(fittedTo(this.subject, this.size));
    this.remember(true);
  }

  /** Where the user has moved the graph's camera to; null while it shows the whole. */
  get chosenCentre(): Point | null {
    return this.looks.graph?.isFitted === false ? this.looks.graph.centre : null;
  }

  /** For a new layout of the same graph: keeps the user's zoom, around what is now at `centre` and `growth` times as large. */
  carryOver(centre: Point, growth: number): void {
    const { graph: look } = this.looks;
    if (look) this.looks.graph = { ...look, centre, scale: look.scale / growth };
    if (this.subject?.view === 'graph') this.resume();
  }

  /** Stops the camera from following the picture, as it must while a vertex is dragged. */
  hold(): void {
    this.remember(false);
  }

  zoomBy(factor: number): void {
    this.behaviour.scaleBy(select(this.surface), factor);
    this.remember(false);
  }

  /** In pixels. */
  panBy([dx, dy]: Point): void {
    const { k, x, y } = this.camera;
    this.moveTo({ k, x: x + dx, y: y + dy });
    this.remember(false);
  }

  bringIntoView(position: Point): void {
    if (!this.sees(position, 6)) this.centreOn(position, this.camera.k);
  }

  /** The same, and zooms in until single vertices can be told apart. */
  closeIn(position: Point): void {
    const scale = CLOSE_EDGE / (this.subject?.spacing ?? 1);
    if (this.camera.k < scale / 2) this.centreOn(position, scale);
    else this.bringIntoView(position);
  }

  private get look(): Look | undefined {
    return this.subject ? this.looks[this.subject.view] : undefined;
  }

  private sees(position: Point, margin: number): boolean {
    const { width, height } = this.size;
    const inner = { left: margin, top: margin, right: width - margin, bottom: height - margin };
    return isInside(inner, toScreen(this.camera, position));
  }

  private resume(): void {
    const { look } = this;
    if (look) this.centreOn(look.centre, look.scale, look.isFitted);
  }

  private centreOn([x, y]: Point, k: number, isFitted = false): void {
    this.moveTo({ k, x: this.size.width / 2 - k * x, y: this.size.height / 2 - k * y });
    this.remember(isFitted);
  }

  private moveTo({ k, x, y }: Camera): void {
    this.behaviour.transform(select(this.surface), zoomIdentity.translate(x, y).scale(k));
  }

  private remember(isFitted: boolean): void {
    if (!this.subject) return;
    const centre = fromScreen(this.camera, [this.size.width / 2, this.size.height / 2]);
    this.looks[this.subject.view] = { centre, scale: this.camera.k, isFitted };
    this.onChange();
  }
}
