import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { metisGrid, namedPath, partitionText } from './graphs';
import { codesOf, Host, useWorker } from './host';

const script = useWorker();
const A = 'a.graph';
const sizesOf = ({ solution }) => solution.parts.map(({ size }) => size);

function open(text, files = {}) {
  const host = new Host(script);
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(host.path(name), content);
  host.open(A, text);
  return host;
}

describe('a rule in the text', () => {
  const AUTO = `${namedPath(10, 'auto')}@max-size 3\n`;

  it('finds the number of parts, and the plan is saved and shown again under it', async () => {
    const host = open(AUTO);
    expect((await host.solved(A)).status).toMatchObject({ short: expect.stringMatching(/^4 parts/), graph: { k: 4 } });
    const { k } = await host.call('planToExport', A);
    await host.save(A, k);
    host.close(A);
    host.open(A, AUTO);
    expect((await host.plan(A)).standing).toBe('saved');
  });

  it('gives shares and names', async () => {
    const plan = await open(`${namedPath(8, 2)}@shares 3 1\n@part 1 "North"\n`).plan(A);
    expect([sizesOf(plan), plan.score.parts.map(({ name }) => name)]).toEqual([
      [6, 2],
      [null, 'North'],
    ]);
  });

  it('has an error at its token where it contradicts another', async () => {
    const { status } = await open(`${namedPath(8, 2)}@tolerance 1%\n@slack 2%\n`).report(A);
    expect(status).toMatchObject({ short: null, error: { message: expect.stringMatching(/slack/i) } });
  });

  it('that cannot be met shows the nearest partition, marked so', async () => {
    const host = open('@parts 2\n@tolerance 1%\nhub -- a, b, c, d, e\n');
    const plan = await host.plan(A);
    expect(plan).toMatchObject({ standing: 'outside', verdict: 'Outside the limits', why: null });
    expect(plan.explanation).toMatch(/^No partition can keep the rules: /);
    expect(codesOf(await host.solved(A))).toContain('limits-impossible');
    await expect(host.save(A, 2)).rejects.toThrow(/not valid.*limit/);
  });

  it('leaves a saved plan that breaks it on screen, and offers a repair', async () => {
    const host = open(namedPath(8, 2), { [`${A}.part.2`]: partitionText([0, 0, 0, 1, 1, 1, 1, 1]) });
    await host.plan(A);
    host.append(A, '@tolerance 1%\n');
    expect(await host.plan(A)).toMatchObject({ standing: 'outside', offer: { moved: 1, size: 4 } });
    await host.call('acceptOffer', A);
    expect(await host.plan(A)).toMatchObject({ standing: 'differs', parts: [0, 0, 0, 0, 1, 1, 1, 1] });
  });

  it('holds for a partition file, and for its repair', async () => {
    const host = open(`${metisGrid(1, 8, 2)}% @shares 3 1\n% @tolerance 0%\n`);
    host.open(`${A}.part.2`, partitionText([0, 0, 0, 0, 1, 1, 1, 1]));
    expect(codesOf(await host.report(`${A}.part.2`, ({ error }) => error))).toContain('outside-limits');
    expect((await host.call('repair', A, host.uri(`${A}.part.2`))).text).toBe(partitionText([0, 0, 0, 0, 0, 0, 1, 1]));
  });
});

describe('an island', () => {
  const ISLAND = `${namedPath(21, 2)}rock\n`;

  it('is warned of, and linked', async () => {
    const host = open(ISLAND);
    expect(codesOf(await host.solved(A))).toContain('light-island');
    await host.edit(A, { kind: 'set-rules', rules: { islands: 'link' } });
    expect(Math.min(...sizesOf(await host.plan(A)))).toBeGreaterThanOrEqual(10);
    expect((await host.fetch('graph', A)).links).toHaveLength(1);
  });

  it('is dropped', async () => {
    const host = open(ISLAND);
    await host.edit(A, { kind: 'keep-largest-component' });
    expect(sizesOf(await host.plan(A)).sort()).toEqual([10, 11]);
  });
});

describe('a data file', () => {
  const GRAPH = '@parts 2\n@data "the data.csv"\n@weight POP\na -- b -- c -- d -- e -- f\n';
  const table = (first, plan = [1, 1, 2, 2, 2, 2]) =>
    `id,POP,CD\n${plan.map((part, v) => `${'abcdef'[v]},${v === 0 ? first : 1},${part}\n`).join('')}`;
  const sized = (host, size) => host.report(A, ({ graph }) => graph?.result?.solution.size === size);

  it('is solved again when it changes, on disk or in the editor', async () => {
    const host = open(GRAPH, { 'the data.csv': table(1) });
    expect((await sized(host, 3)).status.named).toEqual([host.uri('the data.csv')]);
    host.write('the data.csv', table(9));
    await sized(host, 9);
    host.open('the data.csv', table(7), { front: false });
    await sized(host, 7);
  });

  it('is read again if it changed while its graph was closed, however large it is', async () => {
    const padded = (first) => table(first).replace('CD', 'C'.repeat(2 ** 22));
    const host = open(GRAPH, { 'the data.csv': padded(1) });
    await sized(host, 3);
    host.reopen(A);
    await sized(host, 3);
    host.close(A);
    await host.call('cancelOneOffJobs', A);
    fs.writeFileSync(host.path('the data.csv'), padded(9));
    host.open(A, GRAPH);
    await sized(host, 9);
  });

  it.each(['old.csv', 'old.graph.part.2'])(
    'may be an initial plan, which is followed as it changes: %s',
    async (old) => {
      const text = `@parts 2\n@tolerance 0%\n@objective change\n@initial ${old}\na -- b -- c -- d\n`;
      const plan = (...parts) => `id,part\n${parts.map((part, v) => `${'abcd'[v]},${part}\n`).join('')}`;
      const moving = (weight) => host.report(A, ({ graph }) => graph?.result?.solution.objective.value === weight);
      const host = open(text, { [old]: plan(0, 0, 0, 1) });
      expect((await moving(1)).status.named).toEqual([host.uri(old)]);
      host.write(old, plan(0, 0, 1, 1));
      await moving(0);
    },
  );

  it('is an error at its directive until it is there', async () => {
    const host = open(GRAPH);
    expect((await host.report(A)).status.error).toMatchObject({
      line: 1,
      message: expect.stringContaining('the data.csv'),
    });
    host.write('the data.csv', table(1));
    await sized(host, 3);
  });

  it('is sent to the preview by column, and not again after a stroke', async () => {
    const host = open(GRAPH, { 'the data.csv': table(1) });
    await host.plan(A);
    const view = await host.fetch('graph', A);
    expect([view.attributes, view.columns.find(({ name }) => name === 'CD').parts]).toEqual([undefined, 2]);
    expect((await host.call('column', A, 'POP')).values).toEqual([1, 1, 1, 1, 1, 1]);
    host.append(A, '@pin a 0\n');
    await host.plan(A);
    const views = host.heard.flatMap(({ status }) => status.graph?.view ?? []);
    expect(views.map(({ columnsKey }) => columnsKey)).toEqual([view.columnsKey, view.columnsKey]);
  });

  it('holds a plan, which is compared, verified and repaired', async () => {
    const host = open(GRAPH, { 'the data.csv': table(1, [1, 1, 1, 2, 2, 1]) });
    const column = { kind: 'column', column: 'CD' };
    await host.plan(A);
    const { plans } = await host.call('comparePlans', A, [column]);
    expect(plans.map(({ name, labels, faults }) => [name, labels, faults.length])).toEqual([
      ['CD', ['1', '2'], 1],
      ['Plan 1, solved', expect.arrayContaining(['0', '1']), 0],
    ]);
    await host.call('showPlan', A, column);
    const label = { text: 'Breaks a rule', faults: expect.stringMatching(/^Part 1 is in 2 pieces/) };
    expect(await host.plan(A)).toMatchObject({ label, offer: { moved: 1 } });
    await host.call('acceptOffer', A);
    expect((await host.plan(A)).parts).toEqual([0, 0, 0, 1, 1, 1]);
  });
});

describe('"Why not better?"', () => {
  // A hub with five leaves: the least size in two parts is 5.
  const STAR = '@parts 2\nhub -- a, b, c, d, e\n';

  it('admits a gap', async () => {
    const host = open(namedPath(8, 2), { [`${A}.part.2`]: partitionText([0, 0, 0, 0, 0, 0, 1, 1]) });
    expect((await host.plan(A)).why.text).toMatch(/below 4/);
  });

  it('marks the hub', async () => {
    expect((await open(STAR).plan(A)).why.vertices.vertices).toEqual([0]);
  });

  it('is there under a limit too, and the hover states the gap', async () => {
    const host = open(`${STAR}@max-size 5\n@objective cut\n`);
    expect((await host.plan(A)).why.text).toMatch(/cut/);
    for (const line of [1, 3]) {
      const { markdown } = await host.call('hover', A, { line, character: 1 }, false);
      expect(markdown.replaceAll('\\', '')).toMatch(/Cut 1\. No /);
    }
  });

  it('says that a pin which changes nothing in an optimal plan costs nothing', async () => {
    const host = open(namedPath(8, 2));
    host.append(A, `@pin v1 ${(await host.plan(A)).parts[0]}\n`);
    expect((await host.plan(A)).explanation).toContain('The pins cost nothing');
  });

  it('does not charge the pins for a saved plan that is poor without them', async () => {
    const host = open(`${namedPath(8, 2)}@pin v1 0\n`, { [`${A}.part.2`]: partitionText([0, 0, 0, 0, 0, 0, 1, 1]) });
    expect((await host.plan(A)).explanation).not.toMatch(/pins/);
  });
});
