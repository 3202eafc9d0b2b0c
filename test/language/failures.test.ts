import { describe, expect, it } from 'vitest';
import { toGraphData } from '../../src/formats/dialects/graphFile';
import { readGraph } from '../../src/formats/dialects/readGraph';
import { failureMessage, failureDiagnostics } from '../../src/report/failures';
import { quickFixes } from '../../src/language/features/fixes';
import { islandDiagnostics } from '../../src/report/islands';
import { applyEdits, textAt, WHOLE_TEXT } from '../formats/support';

const ISLANDS = '@parts 2\nx -- y\na -- b -- c\nz\n';

const fixesOf = (text: string, k: number, xyz?: string) =>
  Object.fromEntries(
    quickFixes(readGraph(text, { xyz }), WHOLE_TEXT, k).map(({ title, edits }) => [title, applyEdits(text, edits)]),
  );

describe('islands', () => {
  it('are marked where they stand', () => {
    expect(
      islandDiagnostics(readGraph(ISLANDS), 3).map(({ code, severity, range }) => [
        code,
        severity,
        textAt(ISLANDS, range),
      ]),
    ).toEqual([
      ['light-island', 'warning', '@parts 2'],
      ['island', 'information', 'x'],
      ['island', 'information', 'z'],
    ]);
    expect(islandDiagnostics(readGraph('a -- b'), 1)).toEqual([]);
  });

  it('are named with their lines when there are too many', () => {
    const [error, ...marks] = failureDiagnostics(readGraph(ISLANDS), 2, { reason: 'too-many-components', k: 2 });
    expect([error.code, textAt(ISLANDS, error.range), marks.length]).toEqual(['too-many-components', '@parts 2', 2]);
    expect(error.message).toContain(
      '2 vertices from "x" (line 2), 3 vertices from "a" (line 3) and "z" alone (line 4)',
    );
    expect(failureMessage(toGraphData(readGraph(ISLANDS)), { reason: 'too-many-components', k: 2 })).toContain(
      '"z" alone.',
    );
  });

  it('can be linked, or given parts', () => {
    expect(fixesOf(ISLANDS, 2)).toEqual({
      'Link "x" to "a"': `${ISLANDS}x -- a\n`,
      'Link "z" to "c"': `${ISLANDS}z -- c\n`,
      'Link All Islands': ISLANDS.replace('\n', '\n@islands link\n'),
      'Raise the number of parts to 3': ISLANDS.replace('2', '3'),
    });
  });

  it('are linked to the nearest vertex where there are coordinates', () => {
    expect(fixesOf('4 2\n2\n1 3\n2\n\n', 2, '0 0\n5 0\n9 0\n4 1\n')).toEqual({
      'Link All Islands': '% @islands link\n4 2\n2\n1 3\n2\n\n',
      'Link vertex 4 to vertex 2, the nearest': '4 3\n2\n1 3 4\n2\n2\n',
    });
  });
});

it('offers to lower a number of parts that is above the number of vertices', () => {
  expect(fixesOf('@parts 5\na -- b\n', 5)).toEqual({ 'Lower the number of parts to 2': '@parts 2\na -- b\n' });
});

describe('pins that cannot be met', () => {
  const text = '4 3\n2\n1 3\n2 4\n3\n% @pin 1, 3 0\n% @pin 2 1\n% @pin 4 2\n';
  const diagnostics = (proved: boolean) =>
    failureDiagnostics(readGraph(text), 3, { reason: 'pins', proved, pins: [0, 1, 2], detail: 'they cross' });

  it('are errors on their lines', () => {
    expect(diagnostics(true).map(({ code, range }) => [code, textAt(text, range)])).toEqual([
      ['pins-impossible', '@pin 1, 3 0'],
      ['pins-impossible', '@pin 2 1'],
    ]);
  });

  it('are called impossible only when that is proved', () => {
    expect(diagnostics(true)[0].message).toContain('vertex 1, vertex 3 and vertex 2 are impossible: they cross');
    expect(diagnostics(false)[0].message).toContain('none found');
    expect(diagnostics(false)[0].message).not.toContain('impossible');
  });
});

it.each([
  [{ reason: 'empty-graph' }, 'no vertices'],
  [{ reason: 'too-many-parts', k: 5, n: 2 }, '5 parts but only 2 vertices'],
  [{ reason: 'paper-pins' }, 'pins'],
  [{ reason: 'paper-disconnected' }, 'connected graph'],
  [{ reason: 'paper-initial', detail: 'part 1 is empty' }, 'part 1 is empty'],
] as const)('explains %j', (failure, says) => {
  expect(failureDiagnostics(readGraph('a -- b'), 5, failure)).toMatchObject([
    { code: failure.reason, severity: 'error', message: expect.stringContaining(says) },
  ]);
});
