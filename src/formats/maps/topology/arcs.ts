import { IntList } from '../../text/intList';
import { PointList } from '../points';
import { type Buckets, type Mesh, NOBODY, tailOf } from './mesh';
import type { Arcs } from './rings';

/** Chains the segments that part two owners into arcs, which end where three or more meet. */
export function chainArcs(mesh: Mesh, { starts, items }: Buckets, ownerOnLeft: (dart: number) => number): Arcs {
  const nodes = mesh.points;
  const isBorder = new Uint8Array(mesh.segmentCount);
  const degrees = new Int32Array(mesh.nodeCount);
  let borders = 0;
  for (let s = 0; s < mesh.segmentCount; s++) {
    if (!mesh.isLive(s) || ownerOnLeft(2 * s) === ownerOnLeft(2 * s + 1)) continue;
    isBorder[s] = 1;
    degrees[mesh.from.items[s]]++;
    degrees[mesh.to.items[s]]++;
    borders++;
  }
  const points = new PointList(Math.ceil(1.25 * borders));
  const [arcStarts, arcSides] = [new IntList(), new IntList()];
  const follow = (first: number): void => {
    arcStarts.push(points.length);
    arcSides.push(ownerOnLeft(first));
    arcSides.push(ownerOnLeft(first ^ 1));
    let node = tailOf(mesh, first);
    points.push(nodes[2 * node], nodes[2 * node + 1]);
    for (let dart = first; dart >= 0;) {
      isBorder[dart >> 1] = 0;
      node = tailOf(mesh, dart ^ 1);
      points.push(nodes[2 * node], nodes[2 * node + 1]);
      dart = -1;
      if (degrees[node] !== 2) break;
      for (let i = starts[node]; i < starts[node + 1]; i++) if (isBorder[items[i] >> 1]) dart = items[i];
    }
  };
  // What is left after the first pass is rings that touch nothing.
  for (const needsJunction of [true, false]) {
    for (let dart = 0; dart < 2 * mesh.segmentCount; dart++) {
      if (!isBorder[dart >> 1] || ownerOnLeft(dart) === NOBODY) continue;
      if (!needsJunction || degrees[tailOf(mesh, dart)] !== 2) follow(dart);
    }
  }
  arcStarts.push(points.length);
  return { points: points.view().slice(), arcStarts: arcStarts.view().slice(), arcSides: arcSides.view().slice() };
}
