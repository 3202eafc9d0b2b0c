import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { blocks, metisGrid, namedPath, partitionText, unevenGrid } from './graphs';
import { codesOf, Host, useWorker } from './host';

const script = useWorker();
const A = 'a.graph';
const SIDE = 24;
const BLOCKS = blocks(SIDE, SIDE, 6);
const at = (row, column) => row * SIDE + column;
const stroke = (part, ...vertices) => ({ kind: 'pin', pins: vertices.map((vertex) => ({ vertex, part })) });
const moved = (a, b) => a.parts.filter((part, v) => part !== b.parts[v]).length;
const changedParts = (a, b) =>
  [...new Set(a.parts.flatMap((part, v) => (part === b.parts[v] ? [] : [part, b.parts[v]])))].sort((p, q) => p - q);

/** Sixteen saved blocks of 6 by 6. */
async function savedBlocks(rules = '') {
  const host = new Host(script);
  fs.writeFileSync(host.path(`${A}.part.16`), partitionText(BLOCKS));
  host.open(A, `${metisGrid(SIDE, SIDE, 16)}${rules && `${rules}\n`}`);
  return { host, before: await host.plan(A) };
}

/** Part 0 must reach the far end of a saved path, which takes most of part 1. */
async function longStroke() {
  const host = new Host(script);
  host.open(A, namedPath(200, 2));
  const before = await host.plan(A);
  await host.edit(A, { kind: 'pin', pins: [...stroke(before.parts[0], 0, 190).pins] });
  return { host, before, draft: await host.plan(A) };
}

describe('a stroke', () => {
  it.each(['', '% @slack 3%', '% @tolerance 3%'])(
    'changes only the parts that it reaches, under "%s"',
    async (rules) => {
      const { host, before } = await savedBlocks(rules);
      expect(before.standing).toBe('saved');
      await host.edit(A, stroke(5, at(8, 12), at(8, 13), at(9, 12)));
      const after = await host.plan(A);
      expect([after.standing, after.offer, after.parts[at(8, 13)]]).toEqual(['differs', null, 5]);
      expect(changedParts(before, after)).toEqual([5, 6]);
      expect(after.colours.filter((_, part) => part !== 5 && part !== 6)).toEqual(
        before.colours.filter((_, part) => part !== 5 && part !== 6),
      );
      expect(after.solution.size).toBeLessThanOrEqual(rules ? 37 : 36);
    },
  );

  it('takes in the parts on its way, and no others', async () => {
    const { host, before } = await savedBlocks();
    await host.edit(A, stroke(4, at(8, 13)));
    await host.plan(A);
    await host.call('acceptOffer', A);
    const after = await host.plan(A);
    expect([after.label.faults, changedParts(before, after)]).toEqual([null, [4, 5, 6]]);
  });

  it('widens where the parts that it reaches cannot be even', async () => {
    const { host, before } = await savedBlocks();
    const both = BLOCKS.flatMap((part, v) => (part === 0 || part === 1 ? [v] : []));
    await host.edit(A, stroke(0, ...both.filter((v) => v % SIDE < 6)));
    await host.edit(A, stroke(2, ...both.filter((v) => v % SIDE >= 7)));
    await host.plan(A);
    await host.call('acceptOffer', A);
    const after = await host.plan(A);
    expect([after.label.faults, after.solution.size]).toEqual([null, 36]);
    expect(changedParts(before, after).length).toBeLessThan(10);
  });

  it('that moves many vertices stays a draft, and its result is offered with their count', async () => {
    const { host, draft } = await longStroke();
    expect(draft).toMatchObject({ standing: 'draft', verdict: 'Draft', why: null, offer: { moved: 90 } });
    expect(draft.offered.filter((part, v) => part !== draft.parts[v])).toHaveLength(90);
    expect((await host.solved(A)).status.long).not.toMatch(/optim/i);
    await host.call('acceptOffer', A);
    expect(await host.plan(A)).toMatchObject({ standing: 'unsaved', offer: null, parts: [...draft.offered] });
  });

  it('stays when its offer is declined, and is saved only by one who knows that it is not valid', async () => {
    const { host, draft } = await longStroke();
    await host.call('declineOffer', A);
    expect(await host.plan(A)).toMatchObject({ standing: 'draft', offer: null, parts: draft.parts });
    expect((await host.call('planToExport', A)).faults).toMatch(/is in 2 pieces/);
    await expect(host.save(A, 2)).rejects.toThrow('The plan is not valid.');
    await host.call('exportPartition', A, 'json', host.uri('a.json'), true, { evenIfInvalid: true });
    expect(JSON.parse(host.read('a.json'))).toMatchObject({
      valid: false,
      faults: [0, 1].map(() => ({ code: 'part-in-pieces' })),
    });
    await host.save(A, 2, { evenIfInvalid: true });
    expect(host.read(`${A}.part.2`).match(/\d+$/gm).map(Number)).toEqual(draft.parts);
  });

  it('has the same colours in the text as in the picture', async () => {
    const { host, draft } = await longStroke();
    const tints = await host.call('tints', A, [
      { start: { line: 191, character: 0 }, end: { line: 191, character: 20 } },
    ]);
    expect(tints.slice(0, 2).map(({ colour }) => colour)).toEqual([190, 191].map((v) => draft.colours[draft.parts[v]]));
    expect(tints[0].colour).not.toBe(tints[1].colour);
  });

  it('is undone, back to the saved plan', async () => {
    const { host, before } = await savedBlocks();
    const text = host.texts.get(A);
    await host.edit(A, stroke(5, at(8, 12)));
    await host.plan(A);
    host.setText(A, text);
    expect(await host.plan(A)).toMatchObject({ standing: 'saved', parts: before.parts, colours: before.colours });
  });

  it('spares a locked part, which keeps its vertices', async () => {
    const { host, before } = await savedBlocks();
    const { vertices } = await host.call('verticesOfPart', A, 6);
    await host.edit(A, { kind: 'lock', part: 6, vertices });
    expect(await host.plan(A)).toMatchObject({ standing: 'saved', parts: before.parts });
    await expect(host.edit(A, stroke(5, at(8, 12)))).rejects.toThrow('Part 6 is locked');
    await host.edit(A, stroke(1, at(6, 11), at(6, 12)));
    const after = await host.plan(A);
    expect([after.parts[at(6, 11)], changedParts(before, after)]).toEqual([1, [1, 5]]);
    await host.edit(A, { kind: 'unlock', part: 6 });
    expect((await host.plan(A)).parts).toEqual(after.parts);
  });

  it.each([
    ['together', [at(8, 11), at(8, 12)]],
    ['apart', [at(8, 10), at(8, 11)]],
  ])('is as local when it says "keep %s"', async (rule, [u, v]) => {
    const { host, before } = await savedBlocks();
    await host.edit(A, { kind: 'set-rules', rules: { [rule]: [[u, v]] } });
    await host.plan(A);
    await host.call('acceptOffer', A);
    const after = await host.plan(A);
    expect(after.parts[u] === after.parts[v]).toBe(rule === 'together');
    expect(changedParts(before, after).length).toBeLessThanOrEqual(3);
  });
});

describe('numbers and colours', () => {
  const GRID = unevenGrid(12, 12, 6);
  /** Whether no two parts could trade numbers and keep more vertices. */
  function isWellNumbered(before, after) {
    const overlap = (p, q) => before.parts.filter((part, v) => part === p && after.parts[v] === q).length;
    const parts = [...before.colours.keys()];
    return parts.every((p) => parts.every((q) => overlap(p, q) <= Math.max(overlap(p, p), overlap(q, q))));
  }

  it.each([
    ['slack 0.5%', 'slack 0.3%'],
    ['tolerance 2%', 'tolerance 1%'],
    ['slack 0%', 'tolerance 3%'],
  ])('survive a change from %s to %s', async (first, second) => {
    const host = new Host(script, { effort: 'quick' });
    host.open(A, `${GRID}% @${first}\n`);
    const before = await host.plan(A);
    host.setText(A, `${GRID}% @${second}\n`);
    const after = await host.plan(A);
    expect([after.label.faults, after.colours, isWellNumbered(before, after)]).toEqual([null, before.colours, true]);
  });

  it('stay on a plan that was worked on, where a new rule would move many vertices', async () => {
    const host = new Host(script, { effort: 'quick' });
    host.open(A, `${namedPath(200, 2)}@pin v1 0\n`);
    const { parts } = await host.plan(A);
    host.append(A, '@shares 3 1\n');
    expect(await host.plan(A)).toMatchObject({ parts, offer: { moved: 50 } });
  });

  it('survive a change of effort', async () => {
    const host = new Host(script, { effort: 'quick' });
    host.open(A, GRID);
    const before = await host.plan(A);
    await host.call('setEffort', A, 'normal');
    const after = await host.plan(A);
    expect(after.solution.size).toBeLessThanOrEqual(before.solution.size);
    expect(isWellNumbered(before, after)).toBe(true);
  });

  it('survive a reload, which says that the plan differs from the saved one', async () => {
    const { host } = await savedBlocks();
    await host.edit(A, stroke(5, at(8, 12)));
    const { parts, colours } = await host.plan(A);
    const text = host.texts.get(A);
    host.close(A);
    host.open(A, text);
    expect(await host.plan(A)).toMatchObject({ parts, colours, standing: 'differs' });
  });

  it('give way, on a reload, to a newer file if they were the saved ones', async () => {
    const { host } = await savedBlocks();
    const [text, newer] = [host.texts.get(A), BLOCKS.map((part) => 15 - part)];
    host.close(A);
    host.write(`${A}.part.16`, partitionText(newer));
    host.open(A, text);
    expect(await host.plan(A)).toMatchObject({ parts: newer, standing: 'saved' });
  });

  it('go with the graph to a copy', async () => {
    const { host, before } = await savedBlocks();
    host.open('b.graph', host.texts.get(A));
    await host.call('moved', A, host.uri('b.graph'));
    expect(await host.plan('b.graph')).toMatchObject({
      parts: before.parts,
      colours: before.colours,
      standing: 'unsaved',
    });
  });
});

describe('the label', () => {
  it('follows the saved file', async () => {
    const host = new Host(script, { effort: 'quick' });
    host.open(A, namedPath(6, 2));
    const { standing, parts } = await host.plan(A);
    await host.save(A, 2);
    expect([standing, (await host.plan(A)).standing]).toEqual(['unsaved', 'saved']);
    fs.rmSync(host.path(`${A}.part.2`));
    await host.call('changedOnDisk', `${A}.part.2`);
    await host.report(A, ({ graph }) => graph.label.standing === 'unsaved');
    host.write(`${A}.part.2`, partitionText([0, 1, 1, 1, 1, 1]));
    await host.report(A, ({ graph }) => graph.label.standing === 'differs');
    expect((await host.plan(A)).parts).toEqual(parts);
    await host.call('showSavedPlan', A);
    expect(await host.plan(A)).toMatchObject({ standing: 'saved', parts: [0, 1, 1, 1, 1, 1], offer: { moved: 2 } });
  });

  it('is no error for an empty file', async () => {
    const host = new Host(script, { effort: 'quick' });
    host.open(A, '');
    expect(await host.solved(A)).toMatchObject({ diagnostics: [], status: { error: null, graph: { isEmpty: true } } });
  });
});

describe('Another Plan', () => {
  it.each(['slack 1%', 'tolerance 2%'])('differs, is about as good, and can be left again, under %s', async (rule) => {
    const host = new Host(script, { effort: 'quick' });
    host.open(A, `${unevenGrid(12, 12, 5)}% @${rule}\n`);
    const first = await host.plan(A);
    expect([first.canGoBack, await host.call('anotherPlan', A)]).toEqual([false, true]);
    const second = await host.plan(A);
    expect(second).toMatchObject({ standing: 'unsaved', offer: null, canGoBack: true });
    expect(moved(first, second)).toBeGreaterThan(5);
    expect(second.solution.cut).toBeLessThanOrEqual(Math.ceil(1.3 * first.solution.cut));
    await host.call('previousPlan', A);
    expect(await host.plan(A)).toMatchObject({ parts: first.parts, colours: first.colours, canGoBack: false });
  });

  it('says so where there is none', async () => {
    const host = new Host(script, { effort: 'quick' });
    host.open(A, namedPath(8, 2));
    const { parts } = await host.plan(A);
    expect(await host.call('anotherPlan', A)).toBe(false);
    expect(await host.plan(A)).toMatchObject({ parts, canGoBack: false });
    expect(codesOf(await host.solved(A))).toEqual(['summary']);
  });
});
