import type { Mesh } from './mesh';
import { along, type Plane } from './segments';

/** The nodes to put into each segment. */
export class Splits {
  private readonly nodes = new Map<number, number[]>();

  add(segment: number, node: number): void {
    if (!this.nodes.get(segment)?.push(node)) this.nodes.set(segment, [node]);
  }

  apply(mesh: Mesh, plane: Plane): void {
    const { points } = mesh;
    for (const [segment, nodes] of this.nodes) {
      const [a, b] = [mesh.from.items[segment], mesh.to.items[segment]];
      nodes.sort((p, q) => along(points, plane, a, b, p) - along(points, plane, a, b, q) || p - q);
      mesh.replace(segment, [a, ...nodes, b]);
    }
  }
}
