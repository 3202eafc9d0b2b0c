import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { codesOf, Host, useWorker } from './host';

const script = useWorker();
const PATH = '% @parts 2\n6 5\n2\n1 3\n2 4\n3 5\n4 6\n5\n';
const lines = (...parts) => parts.map((part) => `${part}\n`).join('');

function hostWith(files) {
  const host = new Host(script);
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(host.path(name), text);
  return host;
}

describe('a saved partition', () => {
  it('is shown first, and a better one only offered', async () => {
    const host = hostWith({ 'a.graph.part.2': lines(1, 0, 0, 0, 0, 0) });
    host.open('a.graph', PATH);
    const report = await host.solved('a.graph');
    expect(report.status.long).toMatch(/^Saved in a\.graph\.part\.2: 2 parts of 5, 1\./);
    expect(report.status.graph.offer).toMatchObject({ size: 3, cut: 1 });
    expect(host.heard.every(({ status }) => !status.short || status.short.includes('size 5'))).toBe(true);

    await host.call('acceptOffer', 'a.graph');
    expect((await host.solved('a.graph')).status).toMatchObject({
      short: '2 parts, size 3, optimal',
      graph: { offer: null },
    });
    expect(host.read('a.graph.part.2')).toBe(lines(1, 0, 0, 0, 0, 0));
  });

  describe('under slack', () => {
    // Four vertices that are all joined, and a tail of two: halves cut 3 edges, and sizes 4 and 2 cut 1.
    const KITE = '@parts 2\na -- b, c, d\nb -- c, d\nc -- d\nd -- e -- f\n';
    const saved = (...parts) => ({ 'a.graph.part.2': parts.map((part, v) => `${'abcdef'[v]} ${part}\n`).join('') });
    const offer = async (host) => (await host.solved('a.graph')).status.graph.offer;

    it('is offered the smoother partition once the slack allows it', async () => {
      const host = hostWith(saved(0, 0, 0, 1, 1, 1));
      host.open('a.graph', KITE);
      expect(await offer(host)).toBeNull();
      host.append('a.graph', '@slack 34%\n');
      expect(await offer(host)).toMatchObject({ size: 4, cut: 1 });
    });

    it('is given the slack once, not on top of a size that includes it', async () => {
      const host = hostWith(saved(0, 0, 0, 0, 0, 1));
      host.open('a.graph', `${KITE}@slack 34%\n`);
      expect(await offer(host)).toMatchObject({ size: 4, cut: 1 });
    });

    it('is offered nothing while it is within the slack and as smooth', async () => {
      const host = hostWith(saved(0, 0, 0, 0, 1, 1));
      host.open('a.graph', `${KITE}@slack 34%\n`);
      expect(await offer(host)).toBeNull();
    });
  });

  it('is the same one when Git has checked it out with CRLF', async () => {
    const host = hostWith({ 'a.graph.part.2': '1\r\n1\r\n1\r\n0\r\n0\r\n0\r\n' });
    host.open('a.graph', PATH);
    await host.solved('a.graph');
    expect(await host.call('exportPartition', 'a.graph', 'part', host.uri('a.graph.part.2'), false)).toBe(true);
    expect(host.read('a.graph.part.2')).toContain('\r\n');
  });

  it('stays through a comment, and follows its file', async () => {
    const host = hostWith({ 'a.graph.part.2': lines(1, 0, 0, 0, 0, 0) });
    host.open('a.graph', PATH);
    await host.solved('a.graph');
    host.append('a.graph', '% a note\n');
    expect((await host.solution('a.graph')).size).toBe(5);
    host.write('a.graph.part.2', lines(1, 1, 0, 0, 0, 0));
    await host.report('a.graph', ({ short }) => short?.includes('size 4'));
  });

  it.each([
    ['is in pieces', PATH, lines(0, 1, 1, 1, 1, 0)],
    ['breaks a pin', `${PATH}% @pin 1 0\n`, lines(1, 0, 0, 0, 0, 0)],
  ])('is passed over if it %s', async (_, graph, saved) => {
    const host = hostWith({ 'a.graph.part.2': saved });
    host.open('a.graph', graph);
    expect((await host.solved('a.graph')).status.long).toMatch(/^2 parts of 3, 3\./);
  });

  it('replaces a different file only when told to', async () => {
    const host = hostWith({ 'out.part': 'precious' });
    host.open('a.graph', PATH);
    const { assignment } = await host.solution('a.graph');
    const save = (overwrite) => host.call('exportPartition', 'a.graph', 'part', host.uri('out.part'), overwrite);
    expect([await save(false), host.read('out.part')]).toEqual([false, 'precious']);
    expect([await save(true), host.read('out.part')]).toEqual([true, lines(...assignment)]);
    expect(await save(false)).toBe(true);
  });
});

describe('an open partition file', () => {
  it('is measured against the bound of its graph, and checked again when that changes on disk', async () => {
    const host = hostWith({ 'a.graph': PATH });
    host.open('a.graph.part.2', lines(0, 0, 1, 1, 1, 1));
    const { status } = await host.report('a.graph.part.2', ({ short }) => short);
    expect(status.long).toMatch(/^2 parts of 4, 2\. Cut 1\. .*at most 1\.34 times the optimum/);
    host.write('a.graph', '2 1\n2\n1\n');
    expect(codesOf(await host.report('a.graph.part.2', ({ error }) => error))).toContain('wrong-length');
  });

  it('says so when its graph is missing, and leaves nothing behind when it is closed', async () => {
    const host = hostWith({});
    host.open('a.graph.part.2', lines(0, 1));
    expect((await host.report('a.graph.part.2')).diagnostics[0].message).toContain('a.graph is not beside it');
    host.close('a.graph.part.2');
    await host.process.call('cancel', null);
    expect(host.reports.size).toBe(0);
  });

  it('is compared with our own result under its own part numbers, for any k', async () => {
    const host = hostWith({ 'a.graph': PATH });
    host.open('a.graph.part.3', lines(2, 2, 2, 0, 1, 1));
    const { plans } = await host.call('comparePlans', 'a.graph', [{ kind: 'file', uri: host.uri('a.graph.part.3') }]);
    expect(plans.map(({ assignment }) => assignment.join(''))).toEqual(['222011', '220011']);
  });

  it('is repaired to keep the pins, whatever its k', async () => {
    const host = hostWith({ 'a.graph': `${PATH}% @pin 1 1\n` });
    host.open('a.graph.part.3', lines(0, 0, 1, 1, 2, 2));
    const { text } = await host.call('repair', 'a.graph', host.uri('a.graph.part.3'));
    expect(text).toMatch(/^1\n1\n/);
  });

  it('keeps its labels, its header and its notes in a repair', async () => {
    const host = hostWith({ 'a.graph': '@parts 2\n@tolerance 10%\na weight=2\na -- b -- c -- d -- e\n' });
    const table = (c) => `name,district,note\na,1,"west, far"\nb,1,\nc,${c},hinge\nd,2,\ne,2,east\n`;
    host.open('a.graph.part.2', table(1));
    const { text, message } = await host.call('repair', 'a.graph', host.uri('a.graph.part.2'));
    expect([text, message]).toEqual([table(2), expect.stringMatching(/^Repaired by moving 1 vertex:/)]);
  });

  it('says how much weight a repair moves, and moves the least', async () => {
    const host = hostWith({
      'a.graph': '@parts 2\n@tolerance 25%\na weight=3\nb weight=3\nc weight=2\na -- b -- c -- d -- e\n',
    });
    host.open('a.graph.part.2', 'a 0\nb 0\nc 0\nd 1\ne 1\n');
    const { message } = await host.call('repair', 'a.graph', host.uri('a.graph.part.2'));
    expect(message).toMatch(/^Repaired by moving 1 vertex, of weight 2: size 6 instead of 8/);
  });

  it('is repaired by moving few vertices', async () => {
    const host = hostWith({ 'a.graph': PATH });
    host.open('a.graph.part.2', lines(1, 1, 1, 0, 0, 1));
    const { text, message } = await host.call('repair', 'a.graph', host.uri('a.graph.part.2'));
    expect(text).toBe(lines(1, 1, 1, 0, 0, 0));
    expect(message).toMatch(/^Repaired by moving 1 vertex/);
  });
});
