// METIS's mesh file: the number of elements, then a line for each with its weights and its nodes.
import type { Draft } from '../../draft/draft';
import { ImportError } from '../../text/importError';
import { countsIn, wordsOf } from '../../text/lines';
import { counted, mentioned } from '../../text/wording';
import { Elements } from './elements';

/** METIS 4 put the kind of element where METIS 5 has the number of weights: triangles, tetrahedra, hexahedra, quadrilaterals. */
const NODES_OF_KIND = [0, 3, 4, 8, 4];
const MOST_NODES = 125;

export function readMetisMesh(lines: Iterable<string>, draft: Draft): void {
  const elements = new Elements();
  const nodeOf = new Map<number, number>();
  const sizes = new Set<number>();
  let header: number[] | null = null;
  let weights = -1;
  for (const line of lines) {
    if (/^\s*%/.test(line)) continue;
    const words = wordsOf(line);
    const numbers = countsIn(words, header ? words.length : Math.min(words.length, 2));
    if (!numbers) {
      const expected = header ? "the numbers of an element's nodes" : 'the number of elements';
      throw new ImportError('bad-syntax', `Expected ${expected}, but found ${mentioned(line.trim())}.`);
    }
    if (!header) {
      header = numbers;
      draft.numberVertices(header[0], 0);
      continue;
    }
    const second = header.at(1) ?? 0;
    if (weights < 0) weights = numbers.length === NODES_OF_KIND.at(second) ? 0 : second;
    const nodes = numbers.slice(weights);
    if (nodes.length < 2 || nodes.length > MOST_NODES)
      throw new ImportError(
        'bad-syntax',
        `Expected an element of 2 to ${MOST_NODES} nodes, but found ${nodes.length}.`,
      );
    if (elements.count === draft.n)
      throw new ImportError('bad-syntax', `The header promises ${counted(draft.n, 'element')}, but the file has more.`);
    numbers
      .slice(0, weights)
      .forEach((weight, i) => draft.set(elements.count, i === 0 ? 'weight' : `weight${i + 1}`, weight));
    elements.add(nodes.map((node) => nodeOf.get(node) ?? nodeOf.set(node, nodeOf.size).size - 1));
    sizes.add(nodes.length);
  }
  if (!header) throw new ImportError('not-a-graph', 'This is not a METIS mesh: it is empty.', 0);
  if (elements.count < draft.n)
    throw new ImportError(
      'bad-syntax',
      `The header promises ${counted(draft.n, 'element')}, but the file has ${elements.count}. It may be cut short.`,
      0,
    );

  const least = nodesOfFace(elements, sizes, weights === 0 ? header.at(1) : undefined);
  draft.at = 0;
  elements.forEachPair(least, (u, v) => draft.edge(u, v));
  draft.note('mesh-faces', 'information', `Elements that share ${counted(least, 'node')} or more are neighbours.`);
}

/** The file does not give the elements' shapes. This many nodes are more than two solids have along an edge. */
function nodesOfFace(elements: Elements, sizes: ReadonlySet<number>, kind: number | undefined): number {
  const [fewest, most] = [Math.min(...sizes), Math.max(...sizes)];
  if (fewest >= 10) return 4;
  if (most <= 2) return 1;
  if (fewest <= 3 || kind === 4) return 2;
  if (fewest > 4 || kind === 2) return 3;
  // Nearly every tetrahedron shares three nodes with another, and hardly any quadrilateral does.
  const hasFace = new Uint8Array(elements.count);
  elements.forEachPair(3, (u, v) => (hasFace[u] = hasFace[v] = 1));
  return 2 * hasFace.reduce((sum, one) => sum + one, 0) > elements.count ? 3 : 2;
}
