import type { Graph } from '../graph/graph';
import type { Assignment } from '../graph/partition';

export type ThemeKind = 'light' | 'dark' | 'highContrast' | 'highContrastLight';

/**
 * The same twelve hues for each kind of theme, each with a contrast of at least 3 to 1 against its background. The first
 * four stay apart under the common colour deficiencies.
 */
// prettier-ignore
export const PALETTE: Readonly<Record<ThemeKind, readonly string[]>> = {
  light: [
    '#2f74d0', '#dd7a08', '#169c7c', '#d9508f', '#8659d1', '#a38a00',
    '#149cc4', '#d63c32', '#5f9f22', '#96613d', '#667688', '#34379b',
  ],
  dark: [
    '#5a9df5', '#f7a541', '#3cc6a0', '#f27bb0', '#ad8af5', '#e3cf4a',
    '#5fd6f2', '#f2665c', '#9bd155', '#bf8f6b', '#9aa8b8', '#7277f0',
  ],
  highContrast: [
    '#62adff', '#ffad33', '#2ee6b4', '#ff85c2', '#c29bff', '#fff04d',
    '#70ecff', '#ff6b5e', '#a8f04d', '#d9a77f', '#c9d3de', '#8a8fff',
  ],
  highContrastLight: [
    '#0b57c2', '#c25e00', '#00775a', '#bd1f6e', '#6a34c2', '#857000',
    '#00809e', '#b8160c', '#4a7d00', '#734220', '#465463', '#1c1f80',
  ],
};

const COLOURS = PALETTE.light.length;

/** Two colours further apart than this, as `difference` measures it, are told apart at a glance. */
const CLEAR_DIFFERENCE = 210;

/** How easily each pair of colours is confused, from 0 to 1. */
const LIKENESS = PALETTE.light.map((a) =>
  PALETTE.light.map((b) => Math.max(0, 1 - difference(a, b) / CLEAR_DIFFERENCE) ** 2),
);

/**
 * An index into the palette for each part. While the palette lasts it is the part's number. Beyond that, parts that
 * touch get colours that differ clearly, and a part keeps its `previous` colour unless a neighbour now has it too.
 * Of two such neighbours, one that `isUnchanged` keeps it.
 */
export function colourParts(
  graph: Graph,
  k: number,
  assignment: Assignment,
  previous?: Uint8Array,
  isUnchanged: (part: number) => boolean = () => false,
): Uint8Array {
  if (k <= COLOURS) return Uint8Array.from({ length: k }, (_, part) => part);

  const touching = touchingParts(graph, k, assignment);
  const colours = new Int32Array(k).fill(-1);
  const uses = new Int32Array(COLOURS);
  const give = (part: number, colour: number): void => {
    colours[part] = colour;
    uses[colour]++;
  };
  const busiestFirst = Array.from(colours.keys()).sort((a, b) => touching[b].length - touching[a].length);

  for (const part of [...busiestFirst.filter(isUnchanged), ...busiestFirst.filter((part) => !isUnchanged(part))]) {
    if (!previous || part >= previous.length) continue;
    const crowded = touching[part].length >= 2 * COLOURS;
    if (crowded || touching[part].every((other) => colours[other] !== previous[part])) give(part, previous[part]);
  }
  for (const part of busiestFirst) {
    if (colours[part] >= 0) continue;
    // Using every colour keeps distant parts apart too. An equal neighbour outweighs any number of similar ones.
    const costs = Array.from(uses, (count) => (3 * count) / k);
    for (const other of touching[part]) {
      if (colours[other] < 0) continue;
      LIKENESS[colours[other]].forEach((likeness, colour) => (costs[colour] += likeness));
      costs[colours[other]] += k;
    }
    give(part, costs.indexOf(Math.min(...costs)));
  }
  return Uint8Array.from(colours);
}

function touchingParts({ n, offsets, neighbours }: Graph, k: number, assignment: Assignment): number[][] {
  const touching = Array.from({ length: k }, () => new Set<number>());
  for (let v = 0; v < n; v++) {
    const part = assignment[v];
    if (part < 0 || part >= k) continue;
    for (let e = offsets[v], end = offsets[v + 1]; e < end; e++) {
      const other = assignment[neighbours[e]];
      if (other !== part && other >= 0 && other < k) touching[part].add(other);
    }
  }
  return touching.map((parts) => [...parts]);
}

/** Distance in RGB, weighted by the eye's sensitivity to each channel. */
function difference(a: string, b: string): number {
  const channel = (at: number): number => parseInt(a.slice(at, at + 2), 16) - parseInt(b.slice(at, at + 2), 16);
  return Math.sqrt(2 * channel(1) ** 2 + 4 * channel(3) ** 2 + 3 * channel(5) ** 2);
}
