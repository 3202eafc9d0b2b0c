import { IntList } from '../text/intList';
import type { Shapes } from './shapes';

/** The shapes of these vertices, in this order. An entry of -1 is a vertex without a shape; no other may repeat. */
export function selectShapes(shapes: Shapes, vertices: ArrayLike<number>): Shapes {
  const { arcSides, arcStarts, source } = shapes;
  const kept = Int32Array.from(vertices);
  if (kept.length === shapes.areas.length && kept.every((old, v) => old === v)) return shapes;
  const renumbered = new Int32Array(shapes.areas.length).fill(-1);
  kept.forEach((old, v) => {
    if (old >= 0) renumbered[old] = v;
  });
  const sides = arcSides.map((old) => (old < 0 ? -1 : renumbered[old]));

  // An arc that has lost its first side is turned round, so that the coast is still on its right.
  const oldArcs = Int32Array.from(shapes.arcLengths.keys()).filter((a) => sides[2 * a] >= 0 || sides[2 * a + 1] >= 0);
  const isTurned = (old: number): boolean => sides[2 * old] < 0;
  const newArcs = new Int32Array(shapes.arcLengths.length);
  const starts = new Int32Array(oldArcs.length + 1);
  const newSides = new Int32Array(2 * oldArcs.length);
  oldArcs.forEach((old, arc) => {
    newArcs[old] = isTurned(old) ? ~arc : arc;
    starts[arc + 1] = starts[arc] + arcStarts[old + 1] - arcStarts[old];
    newSides[2 * arc] = sides[2 * old + Number(isTurned(old))];
    newSides[2 * arc + 1] = sides[2 * old + Number(!isTurned(old))];
  });
  const keepPoints = (points: Float64Array): Float64Array => {
    const result = new Float64Array(2 * starts[oldArcs.length]);
    oldArcs.forEach((old, arc) => {
      const [first, step] = isTurned(old) ? [arcStarts[old + 1] - 1, -1] : [arcStarts[old], 1];
      for (let to = starts[arc], from = first; to < starts[arc + 1]; to++, from += step) {
        result[2 * to] = points[2 * from];
        result[2 * to + 1] = points[2 * from + 1];
      }
    });
    return result;
  };

  const [ringStarts, ringArcs] = [new IntList(), new IntList()];
  const vertexStarts = new Int32Array(kept.length + 1);
  kept.forEach((old, v) => {
    for (let ring = shapes.vertexStarts[old]; old >= 0 && ring < shapes.vertexStarts[old + 1]; ring++) {
      ringStarts.push(ringArcs.length);
      for (const arc of shapes.ringArcs.subarray(shapes.ringStarts[ring], shapes.ringStarts[ring + 1]))
        ringArcs.push(arc < 0 ? ~newArcs[~arc] : newArcs[arc]);
    }
    vertexStarts[v + 1] = ringStarts.length;
  });
  ringStarts.push(ringArcs.length);
  return {
    ...shapes,
    points: keepPoints(shapes.points),
    arcStarts: starts,
    arcSides: newSides,
    ringStarts: ringStarts.view().slice(),
    ringArcs: ringArcs.view().slice(),
    vertexStarts,
    areas: Float64Array.from(kept, (old) => (old < 0 ? 0 : shapes.areas[old])),
    arcLengths: Float64Array.from(oldArcs, (old) => shapes.arcLengths[old]),
    seams: shapes.seams.map(({ u, v, length }) => ({ u: renumbered[u] ?? -1, v: renumbered[v] ?? -1, length })),
    source: source && {
      ...source,
      points: keepPoints(source.points),
      originals: source.originals
        .map(({ vertex, polygons }) => ({ vertex: renumbered[vertex], polygons }))
        .filter(({ vertex }) => vertex >= 0),
    },
  };
}
