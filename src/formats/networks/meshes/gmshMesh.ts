// A Gmsh mesh as a graph: its elements of the highest dimension, joined where they share a face.
import type { Draft } from '../../draft/draft';
import { ImportError, pastLimit } from '../../text/importError';
import { LIMITS } from '../../text/limits';
import { counted, listed } from '../../text/wording';
import { Elements } from './elements';
import type { ElementShape } from './gmshTypes';

export interface GmshElement {
  readonly tag: number;
  readonly shape: ElementShape;
  /** By their tags. */
  readonly nodes: readonly number[];
  /** Its physical group, or 0. */
  readonly group: number;
  readonly entity: number;
  /** Counted from 1, or 0 where the mesh has none. */
  readonly partition: number;
  readonly at: number;
}

const FACE_NAMES = ['', 'an end', 'a side', 'a face'];

export class GmshMesh {
  /** These two go by a dimension and a tag, as in "3 1". */
  readonly groupNames = new Map<string, string>();
  readonly entities = new Map<string, Pick<GmshElement, 'group' | 'entity' | 'partition'>>();
  readonly ghosts = new Set<number>();
  private readonly nodeOf = new Map<number, number>();
  /** x, y and z of each node. */
  private readonly positions: number[] = [];
  private kept: GmshElement[] = [];
  private dimension = 1;
  private lower = 0;

  constructor(private readonly draft: Draft) {}

  addNode(tag: number, x: number, y: number, z: number): void {
    if (this.nodeOf.size === LIMITS.vertices) throw pastLimit('vertices', 'The mesh has too many nodes');
    this.nodeOf.set(tag, this.positions.push(x, y, z) / 3 - 1);
  }

  addElement(element: GmshElement): void {
    const { dimension, corners } = element.shape;
    if (dimension < this.dimension) {
      this.lower++;
      return;
    }
    if (dimension > this.dimension)
      [this.lower, this.kept, this.dimension] = [this.lower + this.kept.length, [], dimension];
    const nodes = element.nodes.slice(0, corners).map((tag) => {
      const node = this.nodeOf.get(tag);
      if (node !== undefined) return node;
      throw new ImportError(
        'unknown-vertex',
        `Element ${element.tag} has the node ${tag}, which the file does not list.`,
        element.at,
      );
    });
    if (this.kept.push({ ...element, nodes }) > LIMITS.vertices) throw pastLimit('vertices');
  }

  finish(): void {
    const { draft, dimension, lower } = this;
    const kept = withoutCopies(this.kept);
    if (kept.length === 0)
      throw new ImportError('not-a-graph', 'The mesh has no elements. Mesh it first: gmsh -2 or gmsh -3.', 0);
    const elements = new Elements();
    for (const { tag, nodes, at } of kept) {
      draft.at = at;
      draft.declare(String(tag));
      elements.add(nodes);
    }
    draft.at = 0;
    elements.forEachPair(dimension, (u, v) => {
      if (hasFaceIn(kept[u], kept[v]) || hasFaceIn(kept[v], kept[u])) draft.edge(u, v);
    });
    const nameOf = (group: number) => this.groupNames.get(`${dimension} ${group}`) ?? this.groupNames.get(` ${group}`);
    if (kept.some(({ group }) => group !== 0))
      draft.setColumn(
        'physical',
        kept.map(({ group }) => nameOf(group) ?? String(group)),
      );
    draft.setColumn(
      'entity_id',
      kept.map(({ entity }) => entity),
    );
    if (kept.some(({ partition }) => partition > 0))
      draft.setColumn(
        'partition',
        kept.map(({ partition }) => partition),
      );
    this.placeCentres(kept);

    const shapes = listed([...new Set(kept.map(({ shape }) => shape.plural))], 'and');
    const others = lower > 0 ? ` Left out ${counted(lower, 'element')} of lower dimension.` : '';
    draft.note(
      'mesh-faces',
      'information',
      `The vertices are the ${shapes}, joined where they share ${FACE_NAMES[dimension]}.${others}`,
    );
  }

  private placeCentres(kept: readonly GmshElement[]): void {
    const centre = ({ nodes }: GmshElement, axis: number): number =>
      nodes.reduce((sum, node) => sum + this.positions[3 * node + axis], 0) / nodes.length;
    this.draft.coordinates = new Float64Array(2 * kept.length).map((_, i) => centre(kept[i >> 1], i & 1));
    this.draft.position = "the elements' centres";
    const depths = Float64Array.from(kept, (element) => centre(element, 2));
    if (depths.some(Boolean)) this.draft.depths = depths;
  }
}

/** Version 2 lists an element once for each physical group that its entity is in. */
function withoutCopies(elements: readonly GmshElement[]): readonly GmshElement[] {
  const groups = new Map(elements.map(({ entity, group }) => [entity, group]));
  if (elements.every(({ entity, group }) => groups.get(entity) === group)) return elements;
  const seen = new Set<string>();
  return elements.filter(({ nodes }) => seen.size < seen.add(nodes.join()).size);
}

function hasFaceIn({ shape, nodes }: GmshElement, other: GmshElement): boolean {
  return shape.faces.some((face) => face.every((corner) => other.nodes.includes(nodes[corner])));
}
