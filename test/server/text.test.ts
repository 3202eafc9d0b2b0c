import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readGraph } from '../../src/formats/dialects/readGraph';
import { buildGraph } from '../../src/graph/build';
import { gridGraph } from '../../src/graph/generators';
import { neighboursOf } from '../../src/graph/graph';
import { evidenceFor } from '../../src/certificate/evidence';
import { vertexHover } from '../../src/language/features/hover';
import { solveGraph } from '../support/solveGraph';
import { matchVertices, sharesMostEdges } from '../../src/graph/matchVertices';
import { TextBuffer } from '../../src/server/language/documents/textBuffer';

describe('a text buffer', () => {
  it('applies the changes of one event as the editor does, last first', () => {
    const events = fc.tuple(fc.string({ minLength: 12 }), fc.array(fc.tuple(fc.nat(12), fc.nat(12), fc.string())));
    fc.assert(
      fc.property(events, ([text, edits]) => {
        const ends = edits.flatMap(([a, b]) => [a, b]).sort((a, b) => b - a);
        const changes = edits.map(([, , text], i) => ({
          offset: ends[2 * i + 1],
          length: ends[2 * i] - ends[2 * i + 1],
          text,
        }));
        const buffer = new TextBuffer(text, { stamp: 1, encoding: 'utf8' });
        buffer.apply(2, changes);
        const oneByOne = changes.reduce(
          (all, { offset, length, text }) => all.slice(0, offset) + text + all.slice(offset + length),
          text,
        );
        expect(buffer.text).toBe(oneByOne);
      }),
      { seed: 1 },
    );
  });
});

describe('matching vertices across an edit', () => {
  const match = (before, after) => [...matchVertices(readGraph(before), readGraph(after))];

  it('goes by name, and sees a renaming', () => {
    expect(match('a -- b -- c', 'x -- c -- a -- b')).toEqual([-1, 2, 0, 1]);
    expect(match('a -- b -- c', 'a -- z -- c')).toEqual([0, 1, 2]);
  });

  it('finds the numbered vertex that was deleted or added', () => {
    const graph = gridGraph(5, 6);
    for (let gone = 0; gone < graph.n; gone++) {
      const kept = [...Array(graph.n).keys()].filter((v) => v !== gone);
      const ends = kept.flatMap((v, i) =>
        [...neighboursOf(graph, v)].flatMap((u) => (u > v && u !== gone ? [i, kept.indexOf(u)] : [])),
      );
      const [whole, rest] = [graph, buildGraph(kept.length, ends)].map((graph) => ({ graph, names: null }));
      expect([...matchVertices(whole, rest)]).toEqual(kept);
      expect(matchVertices(rest, whole).indexOf(-1)).toBe(gone);
    }
  });

  it('tells an edited graph from a different one', () => {
    const same = Int32Array.from(Array(36).keys());
    expect(sharesMostEdges(gridGraph(6, 6), gridGraph(6, 6), same)).toBe(true);
    expect(sharesMostEdges(gridGraph(6, 6), gridGraph(4, 9), same)).toBe(false);
  });
});

describe('the hover', () => {
  function hover(text, vertex, link = null) {
    const file = readGraph(text);
    const { solution } = solveGraph(file.graph, { k: file.rules.k, pins: file.pins });
    return vertexHover(file, { solution, evidence: evidenceFor(file.graph, file.rules.k, solution) }, vertex, link);
  }

  it('gives the part, its size, the weight, the neighbours by part and the role', () => {
    expect(hover('@parts 2\na -- b -- c\nb weight=2.5\nc weight=9\n@pin b 0', 1)).toMatch(
      /^\*\*b\*\* is pinned to \*\*part 0\*\*, of size 3\.5 \(2 vertices\)\n\nWeight 2\.5, 2 neighbours:\n\n- in part 0: a\n- in part 1: c$/,
    );
    expect(hover('@parts 2\na -- c\nc weight=9', 1)).toContain('The heaviest vertex');
  });

  it('shows any name as typed', () => {
    const markdown = hover('@parts 1\n"<img src=x>" -- "a|b" -- "[x](command:y)"', 1);
    expect(markdown).toContain('**a\\|b**');
    expect(markdown).toContain('\\<img src\\=x\\>, \\[x\\]\\(command\\:y\\)');
  });

  it('stays short for a hub', () => {
    const leaves = Array.from({ length: 5000 }, (_, i) => `v${i}`);
    expect(hover(`@parts 40\nhub -- ${leaves.join(', ')}`, 0).length).toBeLessThan(700);
  });
});
