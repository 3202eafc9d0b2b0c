import { IntList } from '../../text/intList';
import { PointList } from '../points';
import { isJsonArray, type JsonScanner } from './jsonScanner';

/** A TopoJSON's arcs, in flat arrays. Parsed in one piece, millions of points would keep the garbage collector busy. */
export class TopoArcs {
  readonly points: PointList;
  /** Arc a is the points from `starts[a]` up to `starts[a + 1]`. */
  readonly starts = new IntList();

  constructor(expectedPoints?: number) {
    this.points = new PointList(expectedPoints);
  }

  /** An arc that is malformed is left without points, and is a fault only if a feature refers to it. */
  read(scanner: JsonScanner): void {
    this.starts.push(0);
    scanner.list(() => {
      const arc = scanner.positions(this.points) ? [] : scanner.value();
      if (isJsonArray(arc) && arc.every(isPosition)) for (const [x, y] of arc) this.points.push(x, y);
      this.starts.push(this.points.length);
    });
  }

  /** How many points it has: 0 if there is no such arc. */
  lengthOf(arc: number): number {
    if (!Number.isInteger(arc) || arc < 0 || arc + 1 >= this.starts.length) return 0;
    return this.starts.items[arc + 1] - this.starts.items[arc];
  }

  positionsOf(arc: number): number[][] | undefined {
    const { items } = this.points;
    const end = this.starts.items[arc + 1];
    const positions: number[][] = [];
    for (let i = end - this.lengthOf(arc); i < end; i++) positions.push([items[2 * i], items[2 * i + 1]]);
    return positions.length > 0 ? positions : undefined;
  }
}

function isPosition(value: unknown): value is [number, number] {
  return isJsonArray(value) && typeof value[0] === 'number' && typeof value[1] === 'number';
}
