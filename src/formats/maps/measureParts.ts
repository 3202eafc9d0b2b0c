import type { Assignment } from '../../graph/partition';
import type { Shapes } from './shapes';

/** In metres on the ellipsoid, or in the file's own units where its projection is unknown. */
export interface PartShape {
  readonly area: number;
  /** Coasts and the rims of holes count too. */
  readonly perimeter: number;
  /** 4π area / perimeter²: 1 for a circle, and 0 for a part without a shape. */
  readonly polsbyPopper: number;
}

/** Null for lines, which enclose nothing. */
export function measureParts(
  {
    isLines,
    areas,
    arcSides,
    arcLengths,
    seams,
  }: Pick<Shapes, 'isLines' | 'areas' | 'arcSides' | 'arcLengths' | 'seams'>,
  k: number,
  assignment: Assignment,
): PartShape[] | null {
  if (isLines) return null;
  const [partAreas, perimeters] = [new Float64Array(k), new Float64Array(k)];
  const addBorder = (u: number, v: number, length: number): void => {
    const [a, b] = [u < 0 ? -1 : assignment[u], v < 0 ? -1 : assignment[v]];
    if (a === b) return;
    if (a >= 0) perimeters[a] += length;
    if (b >= 0) perimeters[b] += length;
  };
  areas.forEach((area, v) => {
    if (assignment[v] >= 0) partAreas[assignment[v]] += area;
  });
  arcLengths.forEach((length, arc) => addBorder(arcSides[2 * arc], arcSides[2 * arc + 1], length));
  for (const { u, v, length } of seams) addBorder(u, v, length);
  return Array.from(perimeters, (perimeter, part) => {
    const area = partAreas[part];
    return { area, perimeter, polsbyPopper: perimeter > 0 ? (4 * Math.PI * area) / perimeter ** 2 : 0 };
  });
}
