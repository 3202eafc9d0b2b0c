// Draws a plan: on its polygons, on its lines, or as a graph at its coordinates.
import { type GraphData, vertexName } from '../../formats/graphData';
import { toDrawingPlane } from '../../formats/maps/geodesy/drawingPlane';
import { labelPoints } from '../../formats/maps/labelPoints';
import type { Shapes, Topology } from '../../formats/maps/shapes';
import {
  arcsBetweenRegions,
  pointsOfRing,
  ringIndicesOf,
  signedArea,
  traceRings,
} from '../../formats/maps/topology/rings';
import { neighboursOf } from '../../graph/graph';
import type { Link } from '../../graph/links';
import { UNASSIGNED } from '../../graph/partition';
import { looksLikeDegrees } from '../../problem/positions';
import { partHeading } from '../score/comparison';
import type { PlanScore } from '../score/types';
import { type Canvas, escaped, fit, INK, inPaths, MARGIN, NO_PART_COLOUR, pathThrough, place, WIDTH } from './canvas';
import { type Detail, enlarged, findDetails, isWithin } from './details';
import { drawLabels, type LabelSpot } from './labels';

export interface MapOptions {
  readonly score: PlanScore;
  readonly colours: readonly string[];
  readonly links: readonly Link[];
  /** Only the vertices of `score.moved` are drawn in full colour. */
  readonly showsMoved?: boolean;
  /** It is one of several in a page, so its groups have no ids, and tiny units no outlines. */
  readonly isInPage?: boolean;
}

export interface Panel {
  readonly canvas: Canvas;
  /** Of a detail. */
  readonly letter: string | null;
  readonly elements: readonly string[];
}

interface Scene extends MapOptions {
  readonly data: GraphData;
  readonly canvas: Canvas;
  readonly coordinates: Float64Array;
  readonly assignment: Int32Array;
}

const MOST_VERTICES_TITLED = 5000;
/** In pixels, so that a label does not hide its vertex. */
const LABEL_OFFSET = 11;
const MOST_UNITS_IN_PAGE = 20_000;

export function canDraw({ shapes, coordinates }: Pick<GraphData, 'shapes' | 'coordinates'>): boolean {
  return shapes !== undefined || coordinates?.some(Number.isFinite) === true;
}

/** The whole map, and then any details of it. */
export function drawMap(data: GraphData, options: MapOptions): Panel[] {
  const { shapes } = data;
  const given = data.coordinates ?? new Float64Array(2 * data.graph.n).fill(NaN);
  const coordinates = !shapes && (data.areDegrees ?? looksLikeDegrees(given)) ? toDrawingPlane(given) : given;
  const canvas = fit(shapes?.points ?? coordinates);
  const scene = { ...options, data, canvas, coordinates, assignment: options.score.plan.assignment };
  if (!shapes || shapes.isLines)
    return [{ canvas, letter: null, elements: shapes ? drawLines(scene, shapes) : drawGraph(scene) }];
  const { elements, spots } = drawPolygons(scene, shapes);
  const details = findDetails(spots);
  const labels = drawLabels(
    canvas,
    spots.filter((spot) => !details.some((detail) => isWithin(detail, spot))),
  );
  const whole = {
    canvas,
    letter: null,
    elements: [...elements, ...details.map(frameOf), ...group(scene, 'numbers', '', labels)],
  };
  return [whole, ...(options.showsMoved ? [] : details.map((detail) => drawDetail(scene, shapes, detail)))];
}

function frameOf({ letter, x, y, width, height }: Detail): string {
  const tab = `<rect x="${x + width}" y="${y - 1}" width="20" height="20" fill="${INK}"/>`;
  const text = `<text x="${x + width + 10}" y="${y + 14}" font-size="15" font-weight="bold" text-anchor="middle" fill="#fff">${letter}</text>`;
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="none" stroke="${INK}" stroke-width="2"/>${tab}${text}\n`;
}

function drawDetail(scene: Scene, shapes: Shapes, detail: Detail): Panel {
  const canvas = enlarged(scene.canvas, detail);
  const { elements, spots } = drawPolygons({ ...scene, canvas, isInPage: true, links: [] }, shapes);
  const box = { x: canvas.inset, y: MARGIN, width: WIDTH - 2 * canvas.inset, height: canvas.bottom - MARGIN };
  const { x, y, width, height } = box;
  const clipped = `<svg x="${x}" y="${y}" width="${width}" height="${height}" viewBox="${x} ${y} ${width} ${height}">`;
  const labels = drawLabels(
    canvas,
    spots.filter((spot) => isWithin(box, spot)),
  );
  return {
    canvas,
    letter: detail.letter,
    elements: [clipped, ...elements, '</svg>\n', frameOf({ ...box, letter: detail.letter }), ...labels],
  };
}

function group({ isInPage }: Scene, id: string, style: string, elements: readonly string[]): string[] {
  return [`<g ${isInPage ? '' : `id="${id}" `}${style}>`, ...elements, '</g>\n'];
}

function titleOf({ score }: Scene, part: number): string {
  return `<title>${part < score.k ? `Part ${escaped(partHeading(score.parts[part]))}` : 'Unassigned'}</title>`;
}

function colourOf({ colours }: Scene, part: number): string {
  return colours.at(part) ?? NO_PART_COLOUR;
}

/** Each vertex's part, with k for those that have none; and the same with -1 for all that have not moved. */
function regionsOf({ score: { k, moved }, assignment }: Scene): { all: Int32Array; moved: Int32Array } {
  const all = assignment.map((part) => (part === UNASSIGNED ? k : part));
  const some = new Int32Array(all.length).fill(-1);
  for (const v of moved) some[v] = all[v];
  return { all, moved: some };
}

/** Faded where the moved vertices are to stand out, with those drawn again on top. */
function inLayers(scene: Scene, draw: (regionOf: Int32Array, isOnTop?: true) => string[]): string[] {
  const { all, moved } = regionsOf(scene);
  return scene.showsMoved ? ['<g opacity="0.2">', ...draw(all), '</g>\n', ...draw(moved, true)] : draw(all);
}

function drawPolygons(scene: Scene, shapes: Shapes): { elements: string[]; spots: LabelSpot[] } {
  const { score, canvas, assignment, isInPage } = scene;
  const traced: Topology[] = [];
  const fills = inLayers(scene, (regionOf) => {
    const regions = traceRings(arcsBetweenRegions(shapes, regionOf), score.k + 1);
    traced.push(regions);
    return Array.from({ length: score.k + 1 }, (_, part) => {
      const rings = ringIndicesOf(regions, part).map((ring) => pointsOfRing(regions, ring));
      const path = rings.map((ring) => `${pathThrough(canvas, ring, 0, ring.length / 2)}Z`).join('');
      return path && `<path fill="${colourOf(scene, part)}" d="${path}">${titleOf(scene, part)}</path>\n`;
    });
  });
  const [parts] = traced;
  const arcs = (id: string, style: string, isWanted: (left: number, right: number) => boolean): string[] => {
    const pathOf = (arc: number) =>
      shapes.arcLengths[arc] > 0 && isWanted(parts.arcSides[2 * arc], parts.arcSides[2 * arc + 1])
        ? arcPath(canvas, shapes, arc)
        : '';
    return group(scene, id, `fill="none" ${style}`, inPaths(shapes.arcLengths.length, pathOf));
  };
  const hairline = Math.min(0.7, 25 / Math.sqrt(assignment.length)).toPrecision(2);
  const border = Math.max(0.6, Math.min(1.4, 7 / Math.sqrt(score.k))).toPrecision(2);
  const hasUnits = !isInPage || assignment.length <= MOST_UNITS_IN_PAGE;
  const middles = labelPoints(parts);
  const spots = score.parts.map(({ label, part }): LabelSpot => {
    const area = ringIndicesOf(parts, part).reduce((sum, ring) => sum + signedArea(pointsOfRing(parts, ring)), 0);
    return { text: label, at: place(canvas, middles, part), area: Math.abs(area) * canvas.scale ** 2 };
  });
  const elements = [
    ...group(scene, 'parts', 'fill-rule="evenodd" fill-opacity="0.72"', fills),
    ...(hasUnits
      ? arcs('units', `stroke="#fff" stroke-opacity="0.6" stroke-width="${hairline}"`, (a, b) => a === b)
      : []),
    ...arcs('coasts', `stroke="${INK}" stroke-width="0.5"`, (_, b) => b < 0),
    ...arcs('borders', `stroke="${INK}" stroke-width="${border}"`, (a, b) => a !== b && b >= 0),
    ...drawLinks(scene),
  ];
  return { elements, spots };
}

function arcPath(canvas: Canvas, { points, arcStarts }: Shapes, arc: number): string {
  return pathThrough(canvas, points, arcStarts[arc], arcStarts[arc + 1]);
}

/** The indices from 0 to `count`, by their region. */
function byRegion({ score }: Scene, count: number, regionOf: (index: number) => number): number[][] {
  const members = Array.from({ length: score.k + 1 }, (): number[] => []);
  for (let i = 0; i < count; i++) if (regionOf(i) >= 0) members[regionOf(i)].push(i);
  return members;
}

function drawLines(scene: Scene, shapes: Shapes): string[] {
  const { arcSides, arcLengths } = shapes;
  const width = Math.max(0.6, Math.min(4, 90 / Math.sqrt(arcLengths.length))).toPrecision(2);
  const lines = inLayers(scene, (regionOf) =>
    byRegion(scene, arcLengths.length, (arc) => regionOf[arcSides[2 * arc]]).flatMap((arcs, part) => [
      `<g stroke="${colourOf(scene, part)}">${arcs.length > 0 ? titleOf(scene, part) : ''}`,
      ...inPaths(arcs.length, (i) => arcPath(scene.canvas, shapes, arcs[i])),
      '</g>\n',
    ]),
  );
  return [
    ...group(scene, 'parts', `fill="none" stroke-width="${width}"`, lines),
    ...drawLinks(scene),
    ...labelMiddles(scene),
  ];
}

function lineBetween({ canvas, coordinates }: Scene, u: number, v: number): string {
  const ends = [...place(canvas, coordinates, u), ...place(canvas, coordinates, v)];
  return ends.some(Number.isNaN) ? '' : `M${ends.join(' ')}`;
}

function drawLinks(scene: Scene): string[] {
  const { links } = scene;
  const lines = inPaths(links.length, (i) => lineBetween(scene, ...links[i]));
  const style = `fill="none" stroke="${INK}" stroke-opacity="0.6" stroke-width="0.8" stroke-dasharray="3 3"`;
  return links.length === 0 ? [] : group(scene, 'links', style, lines);
}

function drawGraph(scene: Scene): string[] {
  const { data, assignment, canvas, coordinates } = scene;
  const { n } = data.graph;
  const radius = Number(Math.max(0.6, Math.min(10, 130 / Math.sqrt(n))).toPrecision(2));
  const edgesAt = (v: number, areCut: boolean): string =>
    Array.from(neighboursOf(data.graph, v), (u) =>
      u > v && (assignment[u] !== assignment[v]) === areCut ? lineBetween(scene, u, v) : '',
    ).join('');
  const dot = (v: number): string => {
    const [x, y] = place(canvas, coordinates, v);
    const end = n > MOST_VERTICES_TITLED ? '/>' : `><title>${escaped(vertexName(data, v))}</title></circle>`;
    return Number.isNaN(x + y) ? '' : `<circle cx="${x}" cy="${y}" r="${radius}"${end}\n`;
  };
  const parts = inLayers(scene, (regionOf, isOnTop) =>
    byRegion(scene, n, (v) => regionOf[v]).flatMap((vertices, part) => {
      if (vertices.length === 0) return [];
      const edges = isOnTop ? [] : inPaths(vertices.length, (i) => edgesAt(vertices[i], false));
      return [
        `<g fill="${colourOf(scene, part)}">${titleOf(scene, part)}\n`,
        `<g fill="none" stroke="${colourOf(scene, part)}" stroke-opacity="0.7" stroke-width="${radius / 2.5}">`,
        ...edges,
        '</g>\n',
        ...vertices.map(dot),
        '</g>\n',
      ];
    }),
  );
  const cut = inPaths(n, (v) => edgesAt(v, true));
  return [
    ...group(scene, 'cut', `fill="none" stroke="#c4c8d0" stroke-width="${radius / 5}"`, cut),
    ...drawLinks(scene),
    ...parts,
    ...labelMiddles(scene),
  ];
}

/** Each label goes beside the part's vertex that is nearest to the middle of them all. */
function labelMiddles(scene: Scene): string[] {
  const { score, assignment, canvas, coordinates } = scene;
  const members = byRegion(scene, assignment.length, (v) => (Number.isNaN(coordinates[2 * v]) ? -1 : assignment[v]));
  const spots = score.parts.map(({ label, part }): LabelSpot => {
    const points = members[part].map((v) => place(canvas, coordinates, v));
    const [x, y] = [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
    const away = (point: readonly number[]): number => (point[0] - x) ** 2 + (point[1] - y) ** 2;
    const at = points.reduce((best, point) => (away(best) <= away(point) ? best : point), [NaN, NaN]);
    // The area of a disc whose points lie as far from its middle.
    return {
      text: label,
      at: [at[0] + LABEL_OFFSET, at[1] - LABEL_OFFSET],
      area: (2 * Math.PI * points.reduce((sum, point) => sum + away(point), 0)) / points.length,
    };
  });
  return group(scene, 'numbers', '', drawLabels(canvas, spots));
}
