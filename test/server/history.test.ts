// A plan that the user has worked on stays on screen, or is one step back, whatever happens.
import fs from 'node:fs';
import path from 'node:path';
import { deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { rememberedPlan } from '../../src/extension/sync/rememberedPlans';
import { blocks, metisGrid, namedGrid, namedPath, partitionText } from './graphs';
import { Host, useWorker } from './host';

const script = useWorker();
const A = 'a.graph';
const SAVED = `${A}.part.4`;
/** Four squares of 3 by 3, under numbers that the solver would not give them. */
const SQUARES = blocks(6, 6, 3).map((part) => 3 - part);
const named = (parts) => parts.map((part, v) => `v${v} ${part}\n`).join('');
const column = (name) => ({ kind: 'column', column: name });
/** `stripes` has three parts, `quarter` four from 1, and `side` two with names. */
const TABLE = `id,stripes_plan,quarter_plan,side_plan\n${SQUARES.map(
  (part, v) => `v${v},${1 + Math.floor(v / 12)},${4 - part},${v % 6 < 3 ? 'West' : 'East'}\n`,
).join('')}`;

async function opened(text, files = {}, settings = {}) {
  const host = new Host(script, { effort: 'quick', ...settings });
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(host.path(name), content);
  host.open(A, text);
  return { host, first: await host.plan(A) };
}

/** The saved squares, and then a stroke that takes a vertex from the second into the first. */
async function painted(rules = '', settings = {}) {
  const files = { [SAVED]: named(SQUARES), 'a.csv': TABLE };
  const { host, first } = await opened(`${namedGrid(6, 6, 4)}@data a.csv\n${rules}`, files, settings);
  host.append(A, '@pin v3 3\n');
  const mine = await host.plan(A);
  expect([mine.parts[3], mine.standing]).toEqual([3, 'differs']);
  return { host, first, mine: { parts: mine.parts, colours: mine.colours } };
}

async function after(host, method, ...args) {
  await host.call(method, A, ...args);
  return host.plan(A);
}

const storedFiles = (host, suffix) =>
  fs
    .readdirSync(host.storage, { recursive: true })
    .flatMap((file) => (file.endsWith(suffix) ? path.join(host.storage, file) : []));

describe('a painted plan stays, with the saved one a step back,', () => {
  it.each([
    ['when the file is closed and opened again', (host) => host.reopen(A)],
    ['after a crash', (host) => host.crash()],
    ['when a part is named', (host) => host.append(A, '@part 3 Mine\n')],
    ['under a looser rule', (host) => host.append(A, '@tolerance 30%\n')],
    ['under a rule that it breaks', (host) => host.append(A, '@max-size 8\n')],
    ['at another effort', (host) => host.call('setEffort', A, 'normal')],
    [
      'when the text is emptied and pasted back after a reload',
      async (host) => {
        const text = host.texts.get(A);
        host.setText(A, '');
        await host.solved(A);
        await host.crash();
        await host.solved(A);
        host.setText(A, text);
      },
    ],
  ])('%s', async (_, happen) => {
    const { host, first, mine } = await painted();
    await happen(host);
    expect(await host.plan(A)).toMatchObject(mine);
    expect((await after(host, 'previousPlan')).parts).toEqual(first.parts);
  });
});

describe('a painted plan', () => {
  it.each([false, true])('comes back when the number of parts does (with a reload between: %s)', async (reloads) => {
    const { host, first, mine } = await painted();
    host.replace(A, '@parts 4', '@parts 5');
    expect((await host.plan(A)).solution.k).toBe(5);
    if (reloads) await host.crash();
    host.replace(A, '@parts 5', '@parts 4');
    expect(await host.plan(A)).toMatchObject(mine);
    expect((await after(host, 'previousPlan')).solution.k).toBe(5);
    expect(await after(host, 'previousPlan')).toMatchObject(mine);
    expect((await after(host, 'previousPlan')).parts).toEqual(first.parts);
  });

  it('is a step forward after Another Plan, a stroke and Back', async () => {
    const { host, first } = await opened(`${namedGrid(6, 6, 4)}@tolerance 30%\n`);
    const other = await after(host, 'anotherPlan');
    const vertex = other.parts.findIndex((part, v) => v % 6 > 0 && part !== other.parts[v - 1]);
    host.append(A, `@pin v${vertex} ${other.parts[vertex - 1]}\n`);
    const mine = await host.plan(A);
    expect(await after(host, 'previousPlan')).toMatchObject({ parts: other.parts, label: { text: 'Breaks a rule' } });
    expect(await after(host, 'previousPlan')).toMatchObject({ parts: first.parts, canGoBack: false });
    await after(host, 'nextPlan');
    expect(await after(host, 'nextPlan')).toMatchObject({ parts: mine.parts, canGoForward: false });
  });

  it('is a step back from a column with another number of parts, which edits nothing', async () => {
    const { host, mine } = await painted();
    const shown = await after(host, 'showPlan', column('stripes_plan'));
    expect([shown.solution.k, shown.labels.toSorted()]).toEqual([3, ['1', '2', '3']]);
    await host.crash();
    expect((await host.plan(A)).parts).toEqual(shown.parts);
    expect(await after(host, 'previousPlan')).toMatchObject({ ...mine, labels: ['0', '1', '2', '3'] });
  });

  it.each([
    ['in the editor', (host) => host.call('moved', A, host.uri('b.graph'))],
    ['outside it', () => undefined],
  ])('follows a rename %s', async (_, tell) => {
    const { host, first, mine } = await painted();
    await tell(host);
    host.reopen(A, 'b.graph');
    expect(await host.plan('b.graph')).toMatchObject(mine);
    await host.call('previousPlan', 'b.graph');
    expect((await host.plan('b.graph')).parts).toEqual(first.parts);
  });

  it('follows the rename of its folder', async () => {
    const host = new Host(script, { effort: 'quick' });
    host.open('old/a.graph', namedPath(8, 2));
    await host.plan('old/a.graph');
    await host.call('namePlan', 'old/a.graph', { kind: 'current' }, 'Mine');
    host.close('old/a.graph');
    await host.call('moved', 'old', host.uri('new'));
    host.open('new/a.graph', namedPath(9, 2));
    expect(await host.list('new/a.graph')).toMatchObject([{ name: 'Mine', isCurrent: true }]);
  });
});

describe('an offer', () => {
  const POOR = { [`${A}.part.2`]: partitionText([0, 0, 1, 1, 1, 1, 1, 1]) };

  it('that was accepted is not replaced under a looser rule', async () => {
    const { host } = await opened(`${namedGrid(6, 6, 4)}@data a.csv\n@tolerance 1%\n`, {
      [SAVED]: named(SQUARES),
      'a.csv': TABLE,
    });
    host.append(A, '@keep-whole stripes_plan\n');
    await host.plan(A);
    host.replace(A, '@tolerance 1%', '@tolerance 34%');
    expect(await host.plan(A)).toMatchObject({
      parts: SQUARES,
      offer: { sentence: expect.stringContaining('splits') },
    });
    const accepted = await after(host, 'acceptOffer');
    host.replace(A, '@tolerance 34%', '@tolerance 90%');
    expect((await host.plan(A)).parts).toEqual(accepted.parts);
    expect((await after(host, 'previousPlan')).parts).toEqual(SQUARES);
  });

  it('that was declined does not return after a reload, but does under a new rule', async () => {
    const { host, first } = await opened(namedPath(8, 2), POOR);
    expect(first.offer).not.toBeNull();
    await after(host, 'declineOffer');
    await host.crash();
    expect(await host.plan(A)).toMatchObject({ parts: first.parts, offer: null });
    host.append(A, '@tolerance 1%\n');
    expect((await host.plan(A)).offer).toMatchObject({ moved: 2 });
  });

  it('of a repair moves the least weight, and says how much', async () => {
    const text = '@parts 2\n@tolerance 25%\na weight=3\nb weight=3\nc weight=2\na -- b -- c -- d -- e\n';
    const { first } = await opened(text, { [`${A}.part.2`]: partitionText([0, 0, 0, 1, 1]) });
    expect(first.offer.sentence).toContain('moves 1 vertex, of weight 2');
  });

  it('is never beside words that deny or doubt it, nor are they said once it is declined', async () => {
    const stripes = named(SQUARES.map((_, v) => (v % 6 < 2 ? 0 : v % 6 < 4 ? (v < 18 ? 1 : 2) : 3)));
    const { host, first } = await opened(`${namedGrid(6, 6, 4)}@tolerance 34%\n`, { [SAVED]: stripes });
    const said = async () => JSON.stringify([(await host.solved(A)).status.long, (await host.plan(A)).verdict]);
    expect([first.offer !== null, await said()]).toEqual([true, expect.not.stringMatching(/found|may exist/)]);
    await after(host, 'declineOffer');
    expect(await said()).not.toMatch(/found|may exist/);
  });
});

describe('after an edit of the graph', () => {
  it('a new vertex joins its neighbour, in the plan on screen, in the history and in the saved plan', async () => {
    const { host, mine } = await painted();
    host.replace(A, '@data a.csv\n', 'new -- v35\n');
    expect((await host.plan(A)).parts).toEqual([...mine.parts, mine.parts[35]]);
    expect((await after(host, 'previousPlan')).parts).toEqual([...SQUARES, 0]);
    await after(host, 'nextPlan');
    expect(await after(host, 'showSavedPlan')).toMatchObject({ parts: [...SQUARES, 0], standing: 'outside' });
  });

  it('a saved plan that lacks a vertex opens without a history too', async () => {
    const { first } = await opened(`${namedGrid(6, 6, 4)}new -- v35\n`, { [SAVED]: named(SQUARES) });
    expect(first).toMatchObject({ parts: [...SQUARES, 0], standing: 'differs' });
  });

  it('plans follow names through new orders, renamings and additions, and across a reload', async () => {
    const { host } = await opened(namedPath(6, 2), { [`${A}.part.2`]: partitionText([1, 1, 0, 0, 0, 0]) });
    host.replace(A, /v2\b/g, 'hinge');
    await host.plan(A);
    host.replace(A, /v3\b/g, 'knee');
    await host.plan(A);
    await host.crash(() => host.texts.set(A, '@parts 2\nv7 -- v6 -- v5 -- v4 -- knee -- hinge -- v1\n'));
    expect((await host.plan(A)).parts).toEqual([0, 0, 0, 0, 0, 1, 1]);
  });

  it('plans follow numbered vertices through deletions, a reload and an undo', async () => {
    const text = metisGrid(6, 6, 4);
    const { host } = await opened(text, { [SAVED]: partitionText(SQUARES) });
    for (const vertex of [20, 0]) {
      await host.edit(A, { kind: 'delete-vertex', vertex });
      await host.plan(A);
    }
    await host.crash();
    const left = SQUARES.filter((_, v) => v !== 0 && v !== 20);
    expect((await host.plan(A)).parts).toEqual(left);
    expect((await after(host, 'showSavedPlan')).parts).toEqual(left);
    host.setText(A, text);
    expect(await host.plan(A)).toMatchObject({ parts: SQUARES, standing: 'saved' });
  });

  it("typing leaves one plan of the solver's, and not one for each line", async () => {
    const { host } = await opened(namedPath(6, 2));
    for (let v = 6; v < 12; v++) {
      host.append(A, `v${v} -- v${v + 1}\n`);
      await host.plan(A);
    }
    expect([(await host.plan(A)).solution.size, (await host.list(A)).length]).toEqual([6, 1]);
    expect(storedFiles(host, '.plan.json')).toHaveLength(1);
  });

  it('another graph in the file is solved, and the plans of the old one are still there', async () => {
    const { host, mine } = await painted();
    const text = host.texts.get(A);
    await host.crash(() => host.texts.set(A, '@parts 4\np -- q -- r -- s -- t\n'));
    expect((await host.plan(A)).solution.size).toBe(2);
    await host.crash(() => host.texts.set(A, text));
    expect(await host.plan(A)).toMatchObject(mine);
  });
});

describe('labels', () => {
  const exported = async (host, format) => {
    await host.call('exportPartition', A, format, host.uri('out'), true, { evenIfInvalid: true });
    return host.read('out');
  };

  it("of a column are matched to the user's parts before pins are judged, and leave with it", async () => {
    const { host, first } = await opened(`${namedGrid(6, 6, 4)}@data a.csv\n@pin v0 3\n`, {
      [SAVED]: named(SQUARES),
      'a.csv': TABLE,
    });
    const shown = await after(host, 'showPlan', column('quarter_plan'));
    expect(shown).toMatchObject({ parts: SQUARES, labels: ['4', '3', '2', '1'], label: { faults: null } });
    expect(await exported(host, 'csv')).toMatch(/^v0,1\b/m);
    expect((await after(host, 'previousPlan')).labels).toEqual(first.labels);
    expect(await exported(host, 'csv')).toMatch(/^v0,3\b/m);
  });

  it('are saved with the plan, which is then the saved one', async () => {
    const { host } = await opened(`${namedGrid(6, 6, 2)}@data a.csv\n`, { 'a.csv': TABLE });
    await after(host, 'showPlan', column('side_plan'));
    await host.save(A, 2);
    expect([host.read(`${A}.part.2`).split('\n')[0], (await host.plan(A)).standing]).toEqual(['v0 West', 'saved']);
  });

  it('count from 1 by a setting, but not in the partition file', async () => {
    const { host, first } = await opened(namedGrid(6, 6, 4), { [SAVED]: named(SQUARES) }, { firstPart: 1 });
    expect(first).toMatchObject({ labels: ['1', '2', '3', '4'], standing: 'saved' });
    expect(await exported(host, 'csv')).toMatch(/^v0,4\b/m);
    expect(await exported(host, 'part')).toBe(named(SQUARES));
  });

  it('come from the initial plan, whose file is watched', async () => {
    const old = (middle) => `id,ward\nv1,N\nv2,N\nv3,${middle}\nv4,${middle}\nv5,S\nv6,S\n`;
    const text = `${namedPath(6, 2)}@tolerance 34%\n@objective change\n@initial old.csv\n`;
    const { host, first } = await opened(text, { 'old.csv': old('N') });
    expect(first.parts.map((part) => first.labels[part]).join('')).toBe('NNNNSS');
    host.write('old.csv', old('S'));
    await host.report(A, ({ graph }) => graph.result.solution.assignment.join('') === '001111');
  });

  it('and the water of a real plan are shown as they are, with no bound', async () => {
    const files = { 'plan.csv': 'id,district\na,01\nb,01\nlake,ZZ\nc,02\nd,02\n' };
    const { host } = await opened('@parts 2\nlake weight=0\na -- b -- c -- d\nlake -- b, c\n', files);
    const shown = await after(host, 'showPlan', { kind: 'file', uri: host.uri('plan.csv') });
    expect(shown).toMatchObject({ parts: [-1, 0, 0, 1, 1], labels: ['01', '02'], verdict: 'Valid', offer: null });
  });
});

it('a saved plan reopens in its colours', async () => {
  const { host } = await opened(metisGrid(12, 12, 16), { [`${A}.part.16`]: partitionText(blocks(12, 12, 3)) });
  await after(host, 'anotherPlan');
  await host.edit(A, { kind: 'pin', pins: [{ vertex: 40, part: 0 }] });
  await host.plan(A);
  const { parts, colours } = await after(host, 'acceptOffer');
  await host.save(A, 16);
  await after(host, 'solve');
  await host.crash();
  await host.plan(A);
  expect(await after(host, 'showSavedPlan')).toMatchObject({ parts, colours, standing: 'saved' });
});

describe('the list of plans', () => {
  it('has the history, the files and the columns, each with its figures', async () => {
    const { host } = await painted();
    host.write(`${A}.part.3`, 'v0 0\nv1 what\n');
    const rows = await host.list(A, SAVED, `${A}.part.3`);
    expect(rows.map(({ name, isCurrent }) => `${name}${isCurrent ? '*' : ''}`)).toEqual([
      ...['Plan 2, painted*', 'Plan 1, saved', SAVED, `${A}.part.3`],
      ...['stripes_plan', 'quarter_plan', 'side_plan'],
    ]);
    expect(rows[1].figures).toMatchObject({
      brief: 'size 9 · cut 12 · 4 parts',
      faults: expect.stringContaining('"v3"'),
    });
    expect(rows[3].figures.faults).toMatch(/^a\.graph\.part\.3, line \d: /);
  });

  it('names, saves and deletes a plan that is not on screen', async () => {
    const { host, mine } = await painted();
    await after(host, 'solve');
    const { ref } = (await host.list(A)).find(({ name }) => name === 'Plan 2, painted');
    await host.call('namePlan', A, ref, ' <b>Mine</b> ');
    await host.save(A, 4, { plans: [ref] });
    expect(host.read(SAVED)).toBe(named(mine.parts));
    await host.crash();
    expect((await host.list(A)).find(({ isNamed }) => isNamed)).toMatchObject({ ref, name: '<b>Mine</b>' });
    await after(host, 'showPlan', ref);
    expect((await after(host, 'deletePlans', [ref.id])).label.text).not.toBe('Draft');
    await host.crash();
    expect((await host.list(A)).filter(({ isNamed }) => isNamed)).toEqual([]);
  });

  it('exports several together, valid or not, as a report and as the two tables', async () => {
    const { host } = await painted('@keep-whole stripes_plan\n');
    fs.writeFileSync(host.path('old.csv.gz'), gzipSync(named(SQUARES)));
    const plans = [{ kind: 'current' }, column('side_plan'), { kind: 'file', uri: host.uri('old.csv.gz') }];
    for (const format of ['html', 'split-groups', 'cut-edges']) {
      await host.call('exportPartition', A, format, host.uri('out'), true, { plans, evenIfInvalid: true });
      expect(host.read('out')).toMatch(/painted[^]*side_plan[^]*old\.csv\.gz/);
    }
    expect(host.read('out').match(/^side_plan,/gm)).toHaveLength(6);
  });

  it('keeps the last 200, and every named one', async () => {
    const { host } = await opened(namedPath(260, 2));
    await host.call('namePlan', A, { kind: 'current' }, 'First');
    for (let cut = 1; cut <= 230; cut++) {
      fs.writeFileSync(host.path('p.txt'), partitionText(Array.from({ length: 260 }, (_, v) => Number(v < cut))));
      await host.call('showPlan', A, { kind: 'file', uri: host.uri('p.txt') });
    }
    await host.crash();
    const rows = await host.list(A);
    expect([rows.length, rows.at(-1).name, storedFiles(host, '.plan.json').length]).toEqual([201, 'First', 201]);
  });
});

describe('damaged storage', () => {
  it.each([
    ['index.json', '{"trail":'],
    ['index.json', '{"uri":"","graph":"","vertices":"../..","trail":["x"],"position":9,"formerNames":[],"bookmark":7}'],
    ['.vertices.gz', 'not gzip'],
  ])('in %s loses no plan', async (suffix, content) => {
    const { host, mine } = await painted();
    await host.crash(() => storedFiles(host, suffix).forEach((file) => fs.writeFileSync(file, content)));
    expect(await host.plan(A)).toMatchObject(mine);
  });

  it.each([
    ['is cut short', (text) => text.slice(0, 40)],
    ['has other bytes', (text) => text.replace(/"parts":"..../, '"parts":"AAAA')],
    ['has another k', (text) => text.replace('"k":4', '"k":1e9')],
  ])('where a plan %s costs only that plan', async (_, damage) => {
    const { host } = await painted();
    const file = storedFiles(host, '.plan.json').find((name) => fs.readFileSync(name, 'utf8').includes('painted'));
    await host.crash(() => fs.writeFileSync(file, damage(fs.readFileSync(file, 'utf8'))));
    expect((await host.plan(A)).parts).toEqual(SQUARES);
  });

  it('that cannot be written is told of once, and the plans stay in memory', async () => {
    const host = new Host(script, { effort: 'quick' });
    fs.writeFileSync(host.storage, 'a file in the way');
    host.open(A, `${namedGrid(6, 6, 4)}@tolerance 30%\n`);
    const { parts } = await host.plan(A);
    await after(host, 'anotherPlan');
    expect((await after(host, 'previousPlan')).parts).toEqual(parts);
    expect(host.failures).toEqual([expect.stringContaining('will not outlast this window')]);
  });
});

describe('a plan that an earlier release remembered', () => {
  const PARTS = [1, 1, 0, 0, 0, 0];
  const recall = (stored) => rememberedPlan({ get: (key) => ({ previewedPartitions: [['u', stored]] })[key] }, 'u');

  it.each([
    [1, { k: 2, parts: Buffer.from(Int32Array.from(PARTS).buffer).toString('base64') }],
    [
      2,
      {
        k: 2,
        isPacked: true,
        parts: deflateSync(Uint8Array.from(PARTS)).toString('base64'),
        colours: [0, 1],
        fingerprint: '[]',
      },
    ],
  ])('in format %i enters the history, once', async (_, stored) => {
    const host = new Host(script, { effort: 'quick' });
    host.open(A, namedPath(6, 2), { remembered: recall(stored) });
    expect(await host.plan(A)).toMatchObject({ parts: PARTS, offer: { moved: 1 } });
    const { parts } = await after(host, 'acceptOffer');
    host.close(A);
    host.open(A, namedPath(6, 2), { remembered: recall(stored) });
    expect((await host.plan(A)).parts).toEqual(parts);
    expect((await host.list(A)).map(({ name }) => name)).toEqual(['Plan 2, accepted', 'Plan 1, remembered']);
  });

  it('is passed over if it is damaged', () => {
    expect(recall({ k: 2, isPacked: true, parts: 'AAAA' })).toBeNull();
  });
});
