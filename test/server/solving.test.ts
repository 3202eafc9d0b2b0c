import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readGraph } from '../../src/formats/dialects/readGraph';
import { solveGraph } from '../support/solveGraph';
import { metisGrid, namedPath, stubbornGrid } from './graphs';
import { codesOf, Host, useWorker } from './host';
import { until } from './processes';

const script = useWorker();

describe('an open graph', () => {
  it('gets its part sizes and its certificate in words', async () => {
    const host = new Host(script);
    host.open('a.graph', namedPath(98, 4));
    const { diagnostics, status } = await host.solved('a.graph');
    expect(diagnostics).toMatchObject([{ code: 'summary', severity: 'information' }]);
    expect(diagnostics[0].message).toMatch(/^4 parts of 25, .*Optimal: 98 vertices in 4 parts need a part of 25\./);
    expect(status.short).toBe('4 parts, size 25, optimal');
  });

  it('marks the vertex that forces the bound', async () => {
    const host = new Host(script);
    host.open('a.graph', '@parts 2\nhub -- a, b, c, d, e\n');
    const marks = (await host.solved('a.graph')).diagnostics.filter(({ code }) => code === 'forces-bound');
    expect(marks.map(({ range }) => range.start)).toEqual([{ line: 1, character: 0 }]);
  });

  it('has no result while it has an error, and keeps the last good graph for the preview', async () => {
    const host = new Host(script);
    host.open('a.graph', namedPath(6, 2));
    const good = await host.solved('a.graph');
    host.append('a.graph', 'v6 --\n');
    const { status } = await host.report('a.graph');
    expect(status).toMatchObject({ short: null, error: { line: 6 }, graph: { revision: good.status.graph.revision } });
    await expect(host.call('solve', 'a.graph')).rejects.toThrow('a.graph has an error on line 7');
  });

  it('takes k from the setting where the text has none, but never more than n', async () => {
    const host = new Host(script);
    host.open('a.graph', 'a -- b -- c\n');
    expect((await host.solved('a.graph')).status.graph.k).toBe(3);
    host.configure({ parts: 2 });
    await host.report('a.graph', ({ short }) => short === '2 parts, size 2, optimal');
  });

  it('says on their lines that pins are impossible', async () => {
    const host = new Host(script);
    host.open('a.graph', '@parts 2\na -- b -- c\n@pin a 0\n@pin b 1\n@pin c 0\n');
    const { diagnostics, status } = await host.solved('a.graph');
    expect(status.error.message).toMatch(/impossible/i);
    expect(diagnostics.every(({ severity, range }) => severity === 'error' && range.start.line >= 2)).toBe(true);
  });

  it('says what the pins cost', async () => {
    const host = new Host(script);
    host.open('a.graph', `${namedPath(8, 2)}@pin v1 0\n@pin v2 1\n`);
    expect((await host.solved('a.graph')).status.long).toContain('The pins cost 3');
  });

  it('is solved for another k without an edit', async () => {
    const host = new Host(script);
    host.open('a.graph', namedPath(12, 2));
    await host.call('overrideParts', 'a.graph', 3);
    await host.report('a.graph', ({ short }) => short === '3 parts, size 4, optimal');
  });

  it('takes unsaved coordinates over those on disk', async () => {
    const host = new Host(script);
    fs.writeFileSync(host.path('a.xyz'), '0 0\n1 0\n');
    host.open('a.graph', '2 1\n2\n1\n');
    const coordinates = async () => (await host.fetch('graph', 'a.graph'))?.coordinates?.join();
    await until(async () => (await coordinates()) === '0,0,1,0');
    host.open('a.xyz', '0 0\n5 5\n', { front: false });
    await until(async () => (await coordinates()) === '0,0,5,5');
    host.close('a.xyz');
    await until(async () => (await coordinates()) === '0,0,1,0');
  });
});

describe('a large graph', () => {
  it('reaches the preview in parcels, and not with its report', async () => {
    const host = new Host(script, { effort: 'quick' });
    const text = metisGrid(260, 260, 2);
    host.open('a.graph', text);
    expect((await host.report('a.graph')).status.graph.view).toBeNull();
    expect((await host.call('graph', 'a.graph')).parcels).toBeGreaterThan(1);
    expect((await host.fetch('graph', 'a.graph')).graph.neighbours.join()).toBe(
      readGraph(text).graph.neighbours.join(),
    );
  });
});

describe('anytime', () => {
  it('shows a first answer, then only better ones, and keeps the best on Cancel', async () => {
    const host = new Host(script, { effort: 'thorough' });
    host.open('a.graph', stubbornGrid());
    const sizes = () => host.heard.flatMap(({ status }) => status.graph?.result?.solution.size ?? []);
    await until(() => new Set(sizes()).size > 1);
    await host.call('cancel', 'a.graph');
    const { size } = await host.solution('a.graph');
    expect(sizes()).toEqual(sizes().toSorted((a, b) => b - a));
    expect(size).toBe(Math.min(...sizes()));
    expect(host.failures).toEqual([]);
  });
});

describe('steady while typing', () => {
  const grid = metisGrid(20, 20, 5);
  const withDiagonal = grid
    .replace('400 760\n2 21\n', '400 761\n2 21 22\n')
    .replace('\n2 21 23 42\n', '\n1 2 21 23 42\n');
  const moved = (a, b) => a.filter((part, v) => part !== b[v]).length;

  it('moves few vertices for a new edge, and Solve then equals the command line', async () => {
    const host = new Host(script);
    host.open('a.graph', grid);
    const before = await host.solution('a.graph');
    host.setText('a.graph', withDiagonal);
    expect(moved(before.assignment, (await host.solution('a.graph')).assignment)).toBeLessThanOrEqual(8);

    await host.call('solve', 'a.graph');
    const afresh = solveGraph(readGraph(withDiagonal).graph, { k: 5 }).solution;
    expect([...(await host.solution('a.graph')).assignment]).toEqual([...afresh.assignment]);
  });

  it('follows names when the lines are reordered', async () => {
    const host = new Host(script);
    host.open('a.graph', '@parts 2\na -- b -- c -- d\n');
    const [a, b, c, d] = (await host.solution('a.graph')).assignment;
    host.setText('a.graph', '@parts 2\nc -- d\na -- b -- c\n');
    expect([...(await host.solution('a.graph')).assignment]).toEqual([c, d, a, b]);
  });

  it('brings back the earlier partition when an edit is undone', async () => {
    const host = new Host(script);
    host.open('a.graph', grid);
    const before = await host.solution('a.graph');
    host.append('a.graph', `% @pin 1 ${before.assignment[399]}\n% @pin 400 ${before.assignment[0]}\n`);
    expect(moved(before.assignment, (await host.solution('a.graph')).assignment)).toBeGreaterThan(0);
    host.setText('a.graph', grid);
    expect(moved(before.assignment, (await host.solution('a.graph')).assignment)).toBe(0);
  });

  it('starts from the partition that a preview showed before a reload', async () => {
    const host = new Host(script);
    const assignment = Int32Array.of(2, 2, 0, 0, 1, 1);
    host.open('a.graph', namedPath(6, 3), { remembered: { k: 3, assignment } });
    expect([...(await host.solution('a.graph')).assignment]).toEqual([...assignment]);
  });

  it('refuses an edit whose vertex numbers no longer hold', async () => {
    const host = new Host(script);
    host.open('a.graph', 'a -- b -- c\n');
    const { revision } = await host.call('findVertices', 'a.graph', ['a', 'c']);
    const edit = { kind: 'add-edge', u: 0, v: 2 };
    host.append('a.graph', 'c -- d\n');
    expect((await host.call('edit', 'a.graph', revision, edit)).edits).not.toEqual([]);
    host.setText('a.graph', 'b -- c -- d\n');
    await expect(host.call('edit', 'a.graph', revision, edit)).rejects.toThrow('has changed in the meantime');
  });
});

describe('a closed graph', () => {
  it('is solved when it changes on disk, and forgotten when it is deleted', async () => {
    const host = new Host(script);
    host.write('a.graph', namedPath(9, 3));
    expect((await host.solved('a.graph')).status.short).toBe('3 parts, size 3, optimal');
    host.write('a.graph', 'a --\n');
    expect(codesOf(await host.report('a.graph', ({ error }) => error))).not.toContain('summary');
    await host.call('deleted', 'a.graph');
    expect(host.reports.size).toBe(0);
  });
});
