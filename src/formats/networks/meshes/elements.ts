// The elements of a mesh, and which of them touch.
import { ImportError } from '../../text/importError';
import { IntList } from '../../text/intList';

/** No real mesh needs a hundredth of this for each node of an element. */
const MOST_STEPS_PER_NODE = 2000;

export class Elements {
  /** Element e has `nodes` from `starts[e]` up to `starts[e + 1]`. Nodes are numbered from 0, without gaps. */
  private readonly starts = new IntList();
  private readonly nodes = new IntList();
  private nodeCount = 0;

  constructor() {
    this.starts.push(0);
  }

  get count(): number {
    return this.starts.length - 1;
  }

  add(nodes: readonly number[]): void {
    for (const node of nodes) {
      this.nodes.push(node);
      this.nodeCount = Math.max(this.nodeCount, node + 1);
    }
    this.starts.push(this.nodes.length);
  }

  nodesOf(element: number): Int32Array {
    return this.nodes.items.subarray(this.starts.items[element], this.starts.items[element + 1]);
  }

  /** Visits each pair of elements that have at least `least` nodes in common, the lower one first. */
  forEachPair(least: number, visit: (first: number, second: number) => void): void {
    const { offsets, elements } = this.incidence();
    const [starts, nodes] = [this.starts.items, this.nodes.items];
    const ownerOf = new Int32Array(this.nodeCount).fill(-1);
    const seenFrom = new Int32Array(this.count).fill(-1);
    let steps = MOST_STEPS_PER_NODE * (this.nodes.length + 1000);
    for (let first = 0; first < this.count; first++) {
      const own = [...new Set(this.nodesOf(first))].sort(
        (a, b) => offsets[a + 1] - offsets[a] - (offsets[b + 1] - offsets[b]),
      );
      for (const node of own) ownerOf[node] = first;
      // A neighbour has one of any so many nodes, so the busiest, such as the hub of a fan, need no search.
      for (const node of own.slice(0, Math.max(0, own.length - least + 1))) {
        for (let i = offsets[node + 1] - 1; i >= offsets[node] && elements[i] > first; i--, steps--) {
          const second = elements[i];
          if (seenFrom[second] === first) continue;
          seenFrom[second] = first;
          let shared = 0;
          for (let j = starts[second]; j < starts[second + 1]; j++)
            if (ownerOf[nodes[j]] === first && nodes.indexOf(nodes[j], starts[second]) === j) shared++;
          if (shared >= least) visit(first, second);
        }
      }
      if (steps < 0)
        throw new ImportError('not-a-graph', 'This is no mesh: its nodes lie in thousands of elements each.', 0);
    }
  }

  /** The elements at each node, in ascending order. */
  private incidence(): { offsets: Int32Array; elements: Int32Array } {
    const offsets = new Int32Array(this.nodeCount + 1);
    for (const node of this.nodes.view()) offsets[node + 1]++;
    for (let node = 0; node < this.nodeCount; node++) offsets[node + 1] += offsets[node];
    const next = offsets.slice();
    const elements = new Int32Array(this.nodes.length);
    for (let element = 0; element < this.count; element++) {
      for (const node of this.nodesOf(element)) elements[next[node]++] = element;
    }
    return { offsets, elements };
  }
}
