import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { SEVERITIES } from '../../src/formats/dialects/findings';
import { readGraph } from '../../src/formats/dialects/readGraph';
import { quickFixes } from '../../src/language/features/fixes';
import { CASES } from './cases';
import { applyEdits, codesOf, textAt, underlined } from './support';

const lines = (text: string) => text.replaceAll('/', '\n').replaceAll('÷', '/');

describe.each(Object.entries(CASES))('%s', (code, cases) => {
  it.each(cases.map((each) => [JSON.stringify(each[0]), each] as const))('%s', (_, [marked, says, fixed, options]) => {
    const text = lines(marked).replace(/[«»]/g, '');
    const file = readGraph(text, options);
    expect(file.diagnostics.map((diagnostic) => diagnostic.code)).toEqual([code]);
    const [{ range, message }] = file.diagnostics;
    expect(underlined(text, [range])).toBe(lines(marked));
    expect(message).toContain(says);
    if (fixed !== undefined) expect(applyEdits(text, quickFixes(file, range, 1)[0].edits)).toBe(lines(fixed));
  });
});

it('has a case and a line in the docs for every code', () => {
  const docs = readFileSync(new URL('../../docs/formats.md', import.meta.url), 'utf8');
  expect([...Object.keys(CASES), 'more-problems'].sort()).toEqual(Object.keys(SEVERITIES).sort());
  for (const [code, severity] of Object.entries(SEVERITIES))
    expect(docs).toMatch(new RegExp(`\`${code}\` +\\| ${severity}`));
});

it('counts the problems past the first hundred of a kind', () => {
  const { diagnostics } = readGraph(Array.from({ length: 150 }, (_, i) => `a -> b${i}\n`).join(''));
  expect(diagnostics).toHaveLength(101);
  expect(diagnostics.at(-1)).toMatchObject({ code: 'more-problems', message: expect.stringContaining('100 of 150') });
});

it('reports independent mistakes one by one', () => {
  expect(codesOf('6 13\n2 2\n1 3\n2 4 77\n3 5\n4 6 1\n5\n')).toEqual([
    'edge-count',
    'repeated-edge',
    'neighbour-out-of-range',
    'one-way-edge',
  ]);
  expect(codesOf('a -> b\nc weight=x\nd -- e\n@prats 2\n')).toEqual([
    'bad-edge-mark',
    'bad-number',
    'unknown-directive',
  ]);
});

it('reads on after a mistake', () => {
  expect(readGraph('a -- "b\nc -- d\n').names).toEqual(['a', 'c', 'd']);
});

it('links both lines of a one-way edge', () => {
  const text = '4 3\n2 4\n1 3\n2 4\n3\n';
  const [{ related }] = readGraph(text).diagnostics;
  expect(related?.map(({ range }) => [range.start.line, textAt(text, range)])).toEqual([[4, '3']]);
});
