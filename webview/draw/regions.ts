import { blur2, contours, polygonArea, range } from 'd3';
import { distanceToSegment, type Point } from '../geometry';
import { RIM, type Territory } from './territory';

export interface TintedRegion {
  readonly group: number;
  readonly rings: readonly (readonly Point[])[];
  /** Places for a badge, the deepest inside the region first, each with its distance from the outline in pixels. */
  readonly spots: readonly { readonly at: Point; readonly depth: number }[];
}

interface Extent {
  left: number;
  top: number;
  right: number;
  bottom: number;
  readonly cells: number[];
}

/** In cells: how much corners are rounded, and the room that this needs around a region. */
const ROUNDING = 1;
const PADDING = 4;

/** Above one half, which leaves a thin gap between neighbours, so that each has an outline of its own. */
const LEVEL = 0.58;

/** Holes and specks of fewer cells are noise. */
const LEAST_HOLE = 40;
const LEAST_SPECK = 3;

/** The cells that all outlines together may visit, in grids. It matters only for many interwoven groups. */
const WORK = 12;

/** Smooth outlines, in pixels, for the groups of a territory; the largest first. */
export function outlineRegions(territory: Territory): TintedRegion[] {
  const depths = depthsInside(territory);
  const regions: TintedRegion[] = [];
  let work = WORK * territory.groups.length + 500_000;
  for (const [group, extent] of [...extentsOf(territory)].sort((a, b) => b[1].cells.length - a[1].cells.length)) {
    work -= (extent.right - extent.left + 2 * PADDING) * (extent.bottom - extent.top + 2 * PADDING);
    if (work < 0) break;
    regions.push({ group, rings: outline(territory, extent), spots: deepestSpots(territory, depths, extent.cells) });
  }
  return regions;
}

/** The same for groups that have outlines of their own. */
export function findSpots(territory: Territory): Pick<TintedRegion, 'group' | 'spots'>[] {
  const depths = depthsInside(territory);
  return [...extentsOf(territory)]
    .sort((a, b) => b[1].cells.length - a[1].cells.length)
    .map(([group, { cells }]) => ({ group, spots: deepestSpots(territory, depths, cells) }));
}

function extentsOf({ columns, groups }: Territory): Map<number, Extent> {
  const extents = new Map<number, Extent>();
  let extent: Extent | undefined;
  for (let at = 0; at < groups.length; at++) {
    if (groups[at] < 0) continue;
    const column = at % columns;
    const row = (at - column) / columns;
    if (groups[at] !== groups[at - 1]) extent = extents.get(groups[at]);
    if (!extent) extents.set(groups[at], (extent = { left: column, top: row, right: column, bottom: row, cells: [] }));
    extent.left = Math.min(extent.left, column);
    extent.right = Math.max(extent.right, column);
    extent.bottom = row;
    extent.cells.push(at);
  }
  return extents;
}

function outline({ columns, cell }: Territory, extent: Extent): Point[][] {
  const [left, top] = [extent.left - PADDING, extent.top - PADDING];
  const [width, height] = [extent.right - left + PADDING + 1, extent.bottom - top + PADDING + 1];
  const data = new Float32Array(width * height);
  for (const at of extent.cells) data[(Math.floor(at / columns) - top) * width + (at % columns) - left] = 1;
  blur2({ data, width, height }, ROUNDING);

  const { coordinates } = contours()
    .size([width, height])
    .contour(data as unknown as number[], LEVEL);
  return (coordinates as [number, number][][][])
    .flatMap((rings) => rings.filter((ring, i) => Math.abs(polygonArea(ring)) >= (i > 0 ? LEAST_HOLE : LEAST_SPECK)))
    .map((ring) => thin(relax(ring)).map(([x, y]): Point => [(x + left - RIM) * cell, (y + top - RIM) * cell]));
}

/** Irons out the ripple that the grid leaves in a ring, whose last point repeats its first. */
function relax(closed: readonly Point[]): Point[] {
  let ring = closed.slice(1);
  for (let round = 0; round < 3; round++) {
    ring = ring.map(([x, y], i, all) => {
      const [before, after] = [all[(i + all.length - 1) % all.length], all[(i + 1) % all.length]];
      return [(before[0] + x + after[0]) / 3, (before[1] + y + after[1]) / 3];
    });
  }
  return ring;
}

/** Drops the points of straight stretches. */
function thin(ring: readonly Point[]): Point[] {
  const kept = [ring[0]];
  for (let i = 1; i < ring.length; i++) {
    if (distanceToSegment(ring[i], kept[kept.length - 1], ring[(i + 1) % ring.length]) > 0.04) kept.push(ring[i]);
  }
  return kept;
}

/** For each cell, the distance in cells to another group or to the side of the frame. */
function depthsInside({ columns, rows, groups }: Territory): Float32Array {
  const depths = new Float32Array(groups.length);
  const through = (at: number, other: number, step: number): number =>
    (groups[other] === groups[at] ? depths[other] : 0) + step;
  for (const way of [1, -1]) {
    for (let row = way > 0 ? RIM : rows - RIM - 1; row >= RIM && row < rows - RIM; row += way) {
      for (let i = RIM; i < columns - RIM; i++) {
        const at = row * columns + (way > 0 ? i : columns - 1 - i);
        if (groups[at] < 0) continue;
        const above = at - way * columns;
        const straight = Math.min(through(at, at - way, 1), through(at, above, 1));
        const slanted = Math.min(through(at, above - 1, Math.SQRT2), through(at, above + 1, Math.SQRT2));
        depths[at] = Math.min(straight, slanted, way > 0 ? Infinity : depths[at]);
      }
    }
  }
  return depths;
}

function deepestSpots(
  { columns, cell }: Territory,
  depths: Float32Array,
  cells: readonly number[],
): TintedRegion['spots'] {
  return range(0, cells.length, Math.ceil(cells.length / 500))
    .map((i) => cells[i])
    .filter((at) => depths[at] > 0)
    .sort((a, b) => depths[b] - depths[a])
    .map((at) => ({
      at: [((at % columns) - RIM + 0.5) * cell, (Math.floor(at / columns) - RIM + 0.5) * cell],
      depth: depths[at] * cell,
    }));
}
