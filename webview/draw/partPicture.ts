// The second view: one node for each part, joined where parts touch.
import type { Graph } from '../../src/graph/graph';
import { formatAmount } from '../../src/report/numbers';
import { boundingBox, distanceBetween, grow, pointAt, toScreen, type Point } from '../geometry';
import { separateDiscs } from '../layout/forces';
import { partTitle } from '../model/partNames';
import { quotientGraph } from '../quotient';
import { boxAround, Occupancy, shorten } from './labels';
import type { Frame, PartGraph, Picture, Placement, Scene } from './scene';
import type { Primitive } from './primitives';
import { paletteColour, tint } from './theme';

/** Each node starts in the middle of its part, so that the two views correspond, and its area is the part's size. */
export function partGraphOf(whole: Graph, placement: Placement, k: number, assignment: Int32Array): PartGraph {
  const graph = quotientGraph(whole, k, assignment);
  const { left, top, right, bottom } = boundingBox(placement.positions);
  const sums = Array.from({ length: k }, () => ({ x: 0, y: 0, count: 0 }));
  assignment.forEach((part, v) => {
    if (part < 0) return;
    sums[part].x += placement.positions[2 * v];
    sums[part].y += placement.positions[2 * v + 1];
    sums[part].count++;
  });
  const centres = Float64Array.from(sums.flatMap(({ x, y, count }) => (count ? [x / count, y / count] : [left, top])));

  const side = Math.max((right - left + bottom - top) / 2, placement.spacing);
  const heaviest = graph.weights.reduce((most, size) => Math.max(most, size), 1);
  const largest = (0.22 * side) / Math.sqrt(k + 1);
  const radii = Array.from(graph.weights, (size) => largest * Math.max(0.3, Math.sqrt(size / heaviest)));
  separateDiscs(
    centres,
    radii.map((radius) => radius + 0.7 * largest),
  );
  return { graph, centres, radii, box: grow(boundingBox(centres), largest) };
}

export function drawParts(scene: Scene, { graph, centres, radii }: PartGraph, frame: Frame): Picture {
  const { theme, camera, measure } = frame;
  const marks = Float64Array.from(radii.flatMap((_, part) => toScreen(camera, pointAt(centres, part))));
  const radiusOf = (part: number): number => radii[part] * camera.k;
  const faded = (...parts: number[]): boolean => scene.isolated !== null && !parts.includes(scene.isolated);
  const occupancy = new Occupancy(frame);

  const nodes = radii.flatMap((_, part): Primitive[] => {
    const [[x, y], radius] = [pointAt(marks, part), radiusOf(part)];
    occupancy.take(boxAround([x, y], { width: 1.6 * radius, height: 1.6 * radius }));
    const stroke = tint(theme, paletteColour(theme, scene.colours[part]), faded(part) ? 0.3 : 1);
    const fill = tint(theme, theme.foreground, faded(part) ? 0.4 : 1);
    const size = formatAmount(graph.weights[part], scene.data.weightDecimals);
    const line = (text: string, dy: number, bold: boolean): Primitive => {
      return { kind: 'text', text, at: [x, y + dy], anchor: 'middle', size: radius > 14 ? 12 : 9.5, bold, fill };
    };
    const roomy = radius >= 22 && 1.7 * radius >= measure(size, 12);
    const words = roomy
      ? [line(shorten(partTitle(scene, part), Math.max(8, Math.floor(radius / 4))), -7, true), line(size, 8, false)]
      : [line(shorten(scene.labels[part], Math.max(3, Math.floor(radius / 4))), 0, true)];
    const disc = { fill: tint(theme, stroke, 0.22), stroke, width: radius > 14 ? 2 : 1.3 };
    return [{ kind: 'marks', symbol: 'circle', marks: [x, y, radius], ...disc }, ...(radius >= 6 ? words : [])];
  });

  const cuts = graph.edgeWeights ?? new Float64Array();
  const widest = cuts.reduce((most, cut) => Math.max(most, cut), 1);
  const crowded = cuts.length > 8 * graph.n;
  const lines: Primitive[] = [];
  const labels: Primitive[] = [];
  for (let part = 0; part < graph.n; part++) {
    for (let e = graph.offsets[part]; e < graph.offsets[part + 1]; e++) {
      const other = graph.neighbours[e];
      if (other < part) continue;
      const [from, to] = [pointAt(marks, part), pointAt(marks, other)];
      const width = 0.8 + (Math.min(6, radiusOf(part) / 5) * cuts[e]) / widest;
      const opacity = faded(part, other) ? 0.06 : crowded ? 0.05 + (0.3 * cuts[e]) / widest : 0.35;
      lines.push({ kind: 'lines', ends: [...from, ...to], stroke: theme.foreground, width, opacity });

      const text = formatAmount(cuts[e], scene.data.edgeWeightDecimals);
      const size = { width: measure(text, 11) + 8, height: 14 };
      const gap = distanceBetween(marks, part, other) - radiusOf(part) - radiusOf(other);
      if (faded(part, other) || (crowded && scene.isolated === null) || gap < size.width + 8) continue;
      const at = [0.5, 0.38, 0.62]
        .map((along): Point => [from[0] + along * (to[0] - from[0]), from[1] + along * (to[1] - from[1])])
        .find((point) => occupancy.isFree(boxAround(point, size)));
      if (!at) continue;
      occupancy.take(boxAround(at, size));
      labels.push(
        { kind: 'box', box: boxAround(at, size), radius: 7, fill: theme.background },
        { kind: 'text', text, at, anchor: 'middle', size: 11, fill: theme.foreground },
      );
    }
  }
  return { primitives: [...lines, ...labels, ...nodes], marks, radiusOf };
}
