// A plan as a picture that stands alone: the map, and below it a key to the parts.
import { sumByPart } from '../../problem/setting';
import { deviationOf, targetsOf } from '../../problem/constraints/sums';
import { vertexName } from '../graphData';
import { toDrawingPlane } from '../maps/geodesy/drawingPlane';
import { labelPoints } from '../maps/labelPoints';
import { boxOf, looksLikeDegrees } from '../maps/points';
import type { Shapes, Topology } from '../maps/shapes';
import { pointsOfRing, arcsBetweenRegions, ringIndicesOf, signedArea, traceRings } from '../maps/topology/rings';
import { decimalText } from '../text/decimal';
import { counted, groupDigits } from '../text/wording';
import { joinAsBytes } from './chunks';
import type { ExportedPlan } from './columns';
import type { ExportOptions } from './formats';

/** In pixels. */
const [WIDTH, TALLEST, MARGIN, KEY_ROW, KEY_LETTER] = [960, 760, 24, 22, 7.5];
const MOST_PARTS_IN_KEY = 60;
const MOST_VERTICES_TITLED = 5000;
/** In square pixels. A number would hide a smaller part. */
const LEAST_NUMBERED = 900;
const LONGEST_NAME = 40;
const INK = '#1f2430';

/** From the map's plane to the picture's, to a tenth of a pixel. */
type Place = (points: ArrayLike<number>, point: number) => [x: number, y: number];

interface Scene extends ExportedPlan {
  readonly colours: readonly string[];
  readonly coordinates: Float64Array;
  readonly place: Place;
  /** Each part's number and name. */
  readonly labels: readonly string[];
  readonly firstPart: number;
}

export function writeSvg(plan: ExportedPlan, colours: readonly string[], { firstPart = 0 }: ExportOptions): Uint8Array {
  const { data, problem } = plan;
  const given = data.coordinates ?? new Float64Array(2 * data.graph.n).fill(NaN);
  const coordinates = !data.shapes && looksLikeDegrees(given) ? toDrawingPlane(given) : given;
  const { place, bottom } = fit(data.shapes?.points ?? coordinates);
  const names = new Map(data.rules.part?.map(({ part, name }) => [part, name]));
  const labels = Array.from({ length: problem.k }, (_, part) => {
    const letters = Array.from(names.get(part) ?? '');
    const name = letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME).join('')}…` : letters.join('');
    return `Part ${part + firstPart}${name && ` ${name}`}`;
  });
  const scene = { ...plan, colours, coordinates, place, labels, firstPart };
  const key = drawKey(scene, bottom + MARGIN);
  const height = Math.ceil(bottom + MARGIN + key.height);
  return joinAsBytes(
    (function* () {
      yield `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="Helvetica, Arial, sans-serif" font-size="13" stroke-linejoin="round" stroke-linecap="round">\n`;
      yield `<title>A plan in ${counted(problem.k, 'part')}</title>\n<rect width="${WIDTH}" height="${height}" fill="#fff"/>\n`;
      yield* data.shapes ? drawShapes(scene, data.shapes) : drawGraph(scene);
      yield `${key.elements.join('\n')}\n</svg>\n`;
    })(),
  );
}

function fit(points: Float64Array): { place: Place; bottom: number } {
  const { left, bottom, right, top } = boxOf(points);
  const [width, height] = [Math.max(0, right - left), Math.max(0, top - bottom)];
  const scale = width + height > 0 ? Math.min((WIDTH - 2 * MARGIN) / width, TALLEST / height) : 1;
  const inset = (WIDTH - scale * width) / 2;
  const tenths = (pixels: number): number => Math.round(10 * pixels) / 10;
  return {
    place: (from, i) => [
      tenths(inset + scale * (from[2 * i] - left)),
      tenths(MARGIN + scale * (top - from[2 * i + 1])),
    ],
    bottom: Math.ceil(MARGIN + scale * height),
  };
}

/** Leaves out points that are within half a pixel of the last one drawn. */
function pathThrough(place: Place, points: ArrayLike<number>, from: number, to: number): string {
  let [x, y] = place(points, from);
  let path = `M${x} ${y}`;
  for (let point = from + 1; point < to; point++) {
    const next = place(points, point);
    if (point < to - 1 && Math.abs(next[0] - x) + Math.abs(next[1] - y) < 0.5) continue;
    [x, y] = next;
    path += ` ${x} ${y}`;
  }
  return path;
}

function* drawShapes(scene: Scene, shapes: Shapes): Generator<string> {
  const { problem, assignment, colours, place, labels } = scene;
  const parts = traceRings(arcsBetweenRegions(shapes, assignment), problem.k);
  yield '<g id="parts" fill-rule="evenodd" fill-opacity="0.8">\n';
  for (let part = 0; part < problem.k; part++) {
    const rings = ringIndicesOf(parts, part).map((ring) => pointsOfRing(parts, ring));
    const path = rings.map((ring) => `${pathThrough(place, ring, 0, ring.length / 2)}Z`).join('');
    yield `<path fill="${colours[part]}" d="${path}"><title>${escaped(labels[part])}</title></path>\n`;
  }
  yield '</g>\n';
  function* arcs(id: string, style: string, isWanted: (left: number, right: number) => boolean): Generator<string> {
    yield `<g id="${id}" fill="none" ${style}>`;
    yield* inPaths(shapes.arcLengths.length, (arc) =>
      shapes.arcLengths[arc] > 0 && isWanted(parts.arcSides[2 * arc], parts.arcSides[2 * arc + 1])
        ? pathThrough(place, shapes.points, shapes.arcStarts[arc], shapes.arcStarts[arc + 1])
        : '',
    );
    yield '</g>\n';
  }
  const hairline = Math.min(0.7, 25 / Math.sqrt(assignment.length)).toPrecision(2);
  yield* arcs('units', `stroke="#fff" stroke-opacity="0.7" stroke-width="${hairline}"`, (a, b) => a === b);
  yield* arcs('coasts', `stroke="${INK}" stroke-width="0.5"`, (_, b) => b < 0);
  yield* arcs('borders', `stroke="${INK}" stroke-width="1.4"`, (a, b) => a !== b && b >= 0);
  yield* drawLinks(scene);
  if (problem.k > MOST_PARTS_IN_KEY) return;
  const middles = labelPoints(parts);
  yield `<g id="numbers" font-size="15" font-weight="bold" text-anchor="middle" fill="${INK}">\n`;
  for (let part = 0; part < problem.k; part++) {
    const [x, y] = place(middles, part);
    if (Number.isNaN(x) || pixelsIn(parts, part, place) < LEAST_NUMBERED) continue;
    yield `<circle cx="${x}" cy="${y}" r="11" fill="#fff" fill-opacity="0.85"/>`;
    yield `<text x="${x}" y="${y}" dy="5">${part + scene.firstPart}</text>\n`;
  }
  yield '</g>\n';
}

function pixelsIn(parts: Topology, part: number, place: Place): number {
  return ringIndicesOf(parts, part).reduce((sum, ring) => {
    const points = pointsOfRing(parts, ring);
    // The picture's y points down, which turns each ring round.
    return sum - signedArea(Array.from({ length: points.length / 2 }, (_, i) => place(points, i)).flat());
  }, 0);
}

/** Some XML parsers refuse an attribute of many megabytes. */
function* inPaths(count: number, pieceAt: (index: number) => string): Generator<string> {
  let path = '';
  for (let i = 0; i < count; i++) {
    path += pieceAt(i);
    if (path === '' || (path.length < 2 ** 16 && i < count - 1)) continue;
    yield `<path d="${path}"/>\n`;
    path = '';
  }
}

function lineBetween({ place, coordinates }: Scene, u: number, v: number): string {
  const ends = [...place(coordinates, u), ...place(coordinates, v)];
  return ends.some(Number.isNaN) ? '' : `M${ends.join(' ')}`;
}

function* drawLinks(scene: Scene): Generator<string> {
  const { links } = scene.problem;
  if (links.length === 0) return;
  yield `<g id="links" fill="none" stroke="${INK}" stroke-width="1.2" stroke-dasharray="4 4">`;
  yield* inPaths(links.length, (i) => lineBetween(scene, ...links[i]));
  yield '</g>\n';
}

function* drawGraph(scene: Scene): Generator<string> {
  const { data, problem, assignment, colours, place, coordinates, labels } = scene;
  const { n, offsets, neighbours } = data.graph;
  const radius = Number(Math.max(0.6, Math.min(7, 130 / Math.sqrt(n))).toPrecision(2));
  const members = Array.from({ length: problem.k }, (): number[] => []);
  assignment.forEach((part, v) => members[part].push(v));
  const edgesAt = (v: number, areCut: boolean): string =>
    Array.from(neighbours.subarray(offsets[v], offsets[v + 1]), (u) =>
      u > v && (assignment[u] !== assignment[v]) === areCut ? lineBetween(scene, u, v) : '',
    ).join('');
  yield `<g id="cut" fill="none" stroke="#c4c8d0" stroke-width="${radius / 5}">`;
  yield* inPaths(n, (v) => edgesAt(v, true));
  yield '</g>\n';
  yield* drawLinks(scene);
  for (const [part, vertices] of members.entries()) {
    yield `<g fill="${colours[part]}"><title>${escaped(labels[part])}</title>\n`;
    yield `<g fill="none" stroke="${colours[part]}" stroke-opacity="0.7" stroke-width="${radius / 2.5}">`;
    yield* inPaths(vertices.length, (i) => edgesAt(vertices[i], false));
    yield '</g>\n';
    for (const v of vertices) {
      const [x, y] = place(coordinates, v);
      const end = n > MOST_VERTICES_TITLED ? '/>' : `><title>${escaped(vertexName(data, v))}</title></circle>`;
      if (!Number.isNaN(x + y)) yield `<circle cx="${x}" cy="${y}" r="${radius}"${end}\n`;
    }
    yield '</g>\n';
  }
}

function drawKey(scene: Scene, top: number): { elements: string[]; height: number } {
  const { data, problem, assignment, colours, labels, coordinates } = scene;
  const sizes = sumByPart(data.graph.weights, problem.k, assignment);
  const total = sizes.reduce((a, b) => a + b, 0);
  const targets = targetsOf(problem, total);
  const entries = (problem.k > MOST_PARTS_IN_KEY ? [] : labels).map((label, part) => {
    const deviation = deviationOf(sizes[part], targets[part]);
    const digits = Number(Math.abs(deviation).toPrecision(Math.abs(deviation) < 10 ? 2 : 3));
    const sign = deviation === 0 ? '' : deviation < 0 ? '−' : '+';
    return `${label}: ${groupDigits(decimalText(sizes[part], data.weightDecimals))} (${sign}${digits}%)`;
  });
  const width = 34 + KEY_LETTER * Math.max(...entries.map(({ length }) => length), 0);
  const across = Math.max(1, Math.floor((WIDTH - 2 * MARGIN) / width));
  const elements = entries.map((entry, part) => {
    const [x, y] = [MARGIN + width * (part % across), top + KEY_ROW * Math.floor(part / across)];
    return `<rect x="${x}" y="${y}" width="14" height="14" rx="2" fill="${colours[part]}"/><text x="${x + 20}" y="${y + 12}" fill="${INK}">${escaped(entry)}</text>`;
  });
  const unplaced = coordinates.filter(Number.isNaN).length / 2;
  const remarks = [
    problem.links.length > 0 ? 'Dashed lines link the islands.' : [],
    unplaced > 0 ? `${counted(unplaced, 'vertex has', 'vertices have')} no place on the map.` : [],
  ].flat();
  let rows = Math.ceil(entries.length / across);
  if (remarks.length > 0)
    elements.push(`<text x="${MARGIN}" y="${top + KEY_ROW * rows++ + 12}" fill="#5a6270">${remarks.join(' ')}</text>`);
  return { elements, height: rows > 0 ? KEY_ROW * rows + MARGIN / 2 : 0 };
}

/** XML has no way at all to write most control characters. */
function escaped(text: string): string {
  return text.replace(/[&<>]|[\p{Cc}\p{Cs}\ufffe\uffff]/gu, (character) =>
    '&<>'.includes(character) ? `&#${character.charCodeAt(0)};` : ' ',
  );
}
