import { IntList } from '../../text/intList';
import { PointList } from '../points';
import { isJsonArray, type JsonScanner } from './jsonScanner';

/** A TopoJSON's arcs, in flat arrays. Parsed in one piece, millions of points would keep the garbage collector busy. */
export class TopoArcs {
  private readonly points = new PointList();
  private readonly ends = new IntList();

  /** An arc that is malformed is left without points, and is a fault only if a feature refers to it. */
  read(scanner: JsonScanner): void {
    scanner.list(() => {
      const arc = scanner.value();
      if (isJsonArray(arc) && arc.every(isPosition)) for (const [x, y] of arc) this.points.push(x, y);
      this.ends.push(this.points.length);
    });
  }

  /** How many points it has: 0 if there is no such arc. */
  lengthOf(arc: number): number {
    if (!Number.isInteger(arc) || arc < 0 || arc >= this.ends.length) return 0;
    return this.ends.items[arc] - (arc > 0 ? this.ends.items[arc - 1] : 0);
  }

  positionsOf(arc: number): number[][] | undefined {
    const { items } = this.points;
    const end = this.ends.items[arc];
    const positions: number[][] = [];
    for (let i = end - this.lengthOf(arc); i < end; i++) positions.push([items[2 * i], items[2 * i + 1]]);
    return positions.length > 0 ? positions : undefined;
  }
}

function isPosition(value: unknown): value is [number, number] {
  return isJsonArray(value) && typeof value[0] === 'number' && typeof value[1] === 'number';
}
