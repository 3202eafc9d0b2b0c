// Which lines meet.
import Flatbush from 'flatbush';
import { MapError } from '../mapError';
import { Contacts } from './contacts';
import { intoBuckets, type Outlines } from './mesh';
import { PointIndex } from './pointIndex';

/** Segments are looked up this many at a time. */
const RUN_LENGTH = 12;
/** A real network needs a few comparisons for each point. */
const COMPARISONS = { spare: 5e7, perPoint: 100 };

export interface Junctions {
  readonly contacts: Contacts;
  /** How many pairs meet only within the distance, and the widest of their gaps. */
  readonly gained: number;
  readonly furthest: number;
}

export interface Reach {
  /** In units of y, as is `epsilon`, within which points differ only by rounding. */
  readonly distance: number;
  readonly epsilon: number;
  /** The length of a unit of x, in units of y. */
  readonly aspectAt: (y: number) => number;
}

/** The pairs in which an end of one lies on the other. Lines that only cross are a bridge. */
export function findJunctions(lines: Outlines, { distance, epsilon, aspectAt }: Reach): Junctions {
  const { points, ringStarts: starts, featureStarts } = lines;
  const [n, count] = [featureStarts.length - 1, starts.length - 1];
  const owners = new Int32Array(count);
  for (let v = 0; v < n; v++) owners.fill(v, featureStarts[v], featureStarts[v + 1]);
  const places = new PointIndex(count);
  const placeOfEnd = new Int32Array(2 * count).map((_, end) => {
    const point = end & 1 ? starts[(end >> 1) + 1] - 1 : starts[end >> 1];
    return places.numberOf(points[2 * point], points[2 * point + 1]);
  });
  const at = places.points.view();
  const ends = intoBuckets(2 * count, at.length / 2, (end) => placeOfEnd[end]);
  const index = new Flatbush(at.length / 2);
  for (let i = 0; i < at.length; i += 2) index.add(at[i], at[i + 1]);
  index.finish();

  const reach = Math.max(distance, epsilon);
  const contacts = new Contacts(n);
  const near: [u: number, v: number, gap: number][] = [];
  let allowed = COMPARISONS.spare + COMPARISONS.perPoint * points.length;
  const isAt = (point: number, x: number, y: number): boolean => points[2 * point] === x && points[2 * point + 1] === y;
  const joinRun = (owner: number, first: number, last: number): void => {
    let left = Infinity;
    let bottom = Infinity;
    let right = -Infinity;
    let top = -Infinity;
    for (let i = 2 * first; i <= 2 * last; i += 2) {
      left = Math.min(left, points[i]);
      right = Math.max(right, points[i]);
      bottom = Math.min(bottom, points[i + 1]);
      top = Math.max(top, points[i + 1]);
    }
    const across = reach / aspectAt(Math.max(-bottom, top));
    for (const place of index.search(left - across, bottom - reach, right + across, top + reach)) {
      const x = at[2 * place];
      const y = at[2 * place + 1];
      const gap = isAt(first, x, y) || isAt(last, x, y) ? 0 : gapTo(points, first, last, x, y, aspectAt(y));
      allowed -= gap <= reach ? RUN_LENGTH + ends.starts[place + 1] - ends.starts[place] : last - first;
      if (allowed < 0 || near.length > COMPARISONS.spare / 10) throw tooDense();
      for (let i = ends.starts[place]; gap <= reach && i < ends.starts[place + 1]; i++) {
        const other = owners[ends.items[i] >> 1];
        if (gap <= epsilon) contacts.add(owner, other);
        else if (other !== owner) near.push([owner, other, gap]);
      }
    }
  };
  for (let line = 0; line < count; line++) {
    const last = starts[line + 1] - 1;
    for (let first = starts[line]; first < last; first += RUN_LENGTH)
      joinRun(owners[line], first, Math.min(last, first + RUN_LENGTH));
  }

  const exact = contacts.size;
  let furthest = 0;
  for (const [u, v, gap] of near.sort((a, b) => a[2] - b[2])) {
    if (!contacts.has(u, v)) furthest = gap;
    contacts.add(u, v);
  }
  return { contacts, gained: contacts.size - exact, furthest };
}

/** From (x, y) to the nearest of the segments between two points. */
function gapTo(points: Float64Array, first: number, last: number, x: number, y: number, aspect: number): number {
  let least = Infinity;
  for (let i = 2 * first; i < 2 * last; i += 2) {
    const px = aspect * (x - points[i]);
    const py = y - points[i + 1];
    const dx = aspect * (points[i + 2] - points[i]);
    const dy = points[i + 3] - points[i + 1];
    const along = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
    least = Math.min(least, (px - along * dx) ** 2 + (py - along * dy) ** 2);
  }
  return Math.sqrt(least);
}

function tooDense(): MapError {
  const message = 'Too many lines end close to each other for a network. --snap should be well below their length.';
  return new MapError(message, 'limit-exceeded');
}
