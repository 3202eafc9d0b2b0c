import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { KEYWORDS } from '../../src/formats/dialects/directives/directives';
import { readGraph } from '../../src/formats/dialects/readGraph';
import { applyGraphEdit } from '../../src/language/edits/applyGraphEdit';
import { sparingFixedVertices } from '../../src/language/edits/fixedVertices';
import { completionsAt } from '../../src/language/features/completion';
import { directiveHover } from '../../src/language/features/directiveHover';
import { quickFixes } from '../../src/language/features/fixes';
import { vertexHover } from '../../src/language/features/hover';
import { findPlace, splitList } from '../../src/language/features/placeNames';
import { rename } from '../../src/language/features/rename';
import { OBJECTIVE_NAMES } from '../../src/problem/options';
import { pose } from '../../src/problem/pose';
import { islandDiagnostics } from '../../src/report/islands';
import { diagnoseRules } from '../../src/report/rules';
import { solutionOf } from '../../src/solver/solution';
import { applyEdits, underlined } from '../formats/support';

const lines = (text) => text.replaceAll('/', '\n').replaceAll('÷', '/');
const attributes = [
  { name: 'COUNTY', values: ['x', '*x*', 'x'] },
  { name: 'ID', values: [1, 2, 3] },
  { name: 'net é', values: [5, -5, 1] },
  { name: 'VAP', values: [10, 20, 70] },
];
const read = (text) => ({ ...readGraph(lines(text)), attributes });
const PATH = 'a -- b -- c/';

it.each([
  ['conflicting-rules', '@tolerance 1%/@slack «3»%/', 'cannot stand beside', '@tolerance 1%/'],
  ['conflicting-rules', '@objective cut/@slack «3»%/', 'no balance', '@objective cut/@tolerance 3%/'],
  ['conflicting-rules', '@min-size «5»/@max-size 2/', 'no size', '@min-size 2/@max-size 5/'],
  ['conflicting-rules', '@parts 3/@shares «2 1»/', 'one share for each', '@parts 2/@shares 2 1/'],
  ['conflicting-rules', '@parts «auto»/', 'needs a max-size', null],
  ['conflicting-rules', '«@apart a, b, a»/', 'twice', null],
  ['conflicting-rules', '@part 0 N/@part «1 N»/', 'Two parts', '@part 0 N/'],
  ['conflicting-rules', '@lock «0»/', 'has none', ''],
  ['no-such-column', '@keep-whole «CONTY»/', 'Did you mean "COUNTY"', '@keep-whole COUNTY/'],
  ['no-such-column', '@balance VAP 1%/@balance «jobs 5»%/', 'Choose from', null],
  ['bad-column', '@balance «COUNTY 5»%/', 'Vertex "a" has "x"', null],
  ['conflicting-rules', '@objective «distance»/', '@tolerance 5', '@objective distance/@tolerance 5%/'],
  ['conflicting-rules', '@objective «cut, inertia»/', 'inertia alone', null],
  ['missing-data', '@objective «heaviest, change»/', 'Add @initial', null],
  ['missing-data', '@objective «spread, splits»/', 'Add @keep-whole', null],
  ['missing-data', '@tolerance 5%/@objective «compactness»/', '@shapes', '@tolerance 5%/'],
  ['missing-data', 'a at=0,0/@objective «heaviest, distance»/', '"b" lacks one', 'a at=0,0/@objective heaviest/'],
  ['no-groups', '@keep-whole COUNTY/@keep-whole «ID»/', 'no group to keep whole', '@keep-whole COUNTY/'],
  ['bad-condition', '@require VAP «=» 5 # why/', 'one of >=', '@require VAP >= 5 # why/'],
  ['bad-condition', '@require "net é" >= «VAP»/', 'every column on the left', null],
  ['bad-condition', '@require VAP ÷ «"net é"» > 50% in 1 part/', 'below 0 at vertex "b"', null],
  [
    'no-such-column',
    '@require ID > 0/@require "net é" + «VAPP» > 1/',
    '"VAP"?',
    '@require ID > 0/@require "net é" + VAP > 1/',
  ],
  ['bad-column', '@require «COUNTY» > 1/', 'Vertex "a" has "x"', null],
  ['no-such-part', '@parts 2/@require «size < 3 in part 2»/', 'from 0 to 1', '@parts 2/'],
  ['conflicting-rules', '@parts 2/@require «size < 3 in 3 parts»/', 'only 2', null],
  ['conflicting-rules', '@centre a 0/«@center a 1»/', 'centre of part 0 already', '@centre a 0/'],
  ['conflicting-rules', '@centre a 0/«@centre b 0»/', 'has a centre already', '@centre a 0/'],
  ['conflicting-rules', '@pin a 1/«@centre a 0»/', 'pinned to part 1', '@pin a 1/'],
  ['no-such-part', '@parts 2/«@centre a 2»/', 'from 0 to 1', '@parts 2/'],
  ['no-such-part', '@parts 2/@part «2 East»/', 'from 0 to 1', '@parts 2/'],
])('%s is reported at its token in %s', (code, marked, says, fixed) => {
  const text = lines(marked + PATH).replace(/[«»]/g, '');
  const file = { ...readGraph(text), attributes };
  const diagnostics = diagnoseRules(file);
  expect(diagnostics).toMatchObject([{ code, message: expect.stringContaining(says) }]);
  expect(underlined(text, [diagnostics[0].range])).toBe(lines(marked + PATH));
  if (fixed !== null)
    expect(applyEdits(text, quickFixes(file, diagnostics[0].range, 2)[0].edits)).toBe(lines(fixed + PATH));
});

it('a flag is told what to write as a flag', () => {
  const messages = diagnoseRules(read(PATH), { objective: ['change'], require: ['VAP >'] }).map(
    ({ message }) => message,
  );
  expect(messages).toEqual([
    expect.stringContaining('--tolerance 5'),
    expect.stringContaining('Add --initial'),
    expect.stringContaining('--require "VAP >" cannot be read. Expected a number'),
  ]);
});

it.each([
  ['@objective heaviest, lightest, spread, cut/', { objective: ['heaviest', 'lightest', 'spread', 'cut'] }],
  ['% @require a ÷ b >= 50% in 2 parts % why/', { require: ['a / b >= 50% in 2 parts'] }],
  ['@require "#1" > 0 # why/@require a÷b<5 %/', { require: ['"#1" > 0', 'a/b<5 %'] }],
  ['@keep-whole A/@keep-whole "B c"/', { keepWhole: ['A', 'B c'] }],
  ['@center b 1/@initial plans÷old.csv/', { centre: [{ vertex: 1, part: 1 }], initial: 'plans/old.csv' }],
  ['# @center of the map/# @require a licence/# @initial thoughts on this/', {}],
])('%s states %j', (text, rules) => {
  const file = read(text + PATH);
  expect(file.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect(file.rules).toEqual(rules);
});

it.each([
  ['@objective «chnage, cut»/', 'order of priority', '@objective change, cut/'],
  ['@centre «a»/', 'then the part', null],
  ['@centre «z» 0/', 'no vertex "z" to make a centre', null],
  ['@initial «..÷old.csv»/', "graph's folder", null],
  ['«@require»/', 'such as sources >= 1', null],
])('%s is not read', (marked, says, fixed) => {
  const text = lines(marked + PATH).replace(/[«»]/g, '');
  const file = readGraph(text);
  expect(file.diagnostics).toMatchObject([{ severity: 'error', message: expect.stringContaining(says) }]);
  expect(underlined(text, [file.diagnostics[0].range])).toBe(lines(marked + PATH));
  if (fixed)
    expect(applyEdits(text, quickFixes(file, file.diagnostics[0].range, 2)[0].edits)).toBe(lines(fixed + PATH));
});

it.each([
  [{ kind: 'pin', pins: [0, 1, 2].map((vertex) => ({ vertex, part: 2 })) }, { pins: [{ vertex: 2, part: 2 }] }],
  [{ kind: 'pin', pins: [{ vertex: 1, part: 2 }] }, 'That vertex is the centre of part 2, which pins it there.'],
  [{ kind: 'centre', vertex: 0, part: 2 }, 'Part 1 is locked. Unlock it first.'],
  [{ kind: 'unpin', vertices: [0] }, 'Part 1 is locked. Unlock it first.'],
])('%j leaves locked parts and centres alone', (edit, outcome) => {
  const file = { ...read(`@lock 0/@pin a 0/@centre b 1/${PATH}`), labels: ['1', '2', '3'] };
  expect(sparingFixedVertices(file, edit)).toEqual(typeof outcome === 'string' ? outcome : { ...edit, ...outcome });
});

it('a centre follows its vertex to a new name', () => {
  const text = lines(`${PATH}@center b 0/`);
  const { edits } = rename(readGraph(text), { line: 1, character: 8 }, 'New Depot');
  expect(applyEdits(text, edits)).toBe(lines('a -- "New Depot" -- c/@center "New Depot" 0/'));
});

describe('islands', () => {
  const text = lines('@parts 2/a -- b -- c -- d -- e/rock/');

  it('that take a part far below its target are warned of, and linked by a fix', () => {
    const file = readGraph(text);
    const [warning] = islandDiagnostics(file, 2);
    expect(warning).toMatchObject({ code: 'light-island', message: expect.stringContaining('@islands link') });
    const fix = quickFixes(file, warning.range, 2).find(({ title }) => title === 'Link All Islands');
    expect(islandDiagnostics(readGraph(applyEdits(text, fix.edits)), 1)).toEqual([]);
  });

  it('that fill a part are only noted', () => {
    expect(islandDiagnostics(readGraph('a -- b\nc -- d'), 2).map(({ code }) => code)).toEqual(['island']);
  });
});

it.each([
  [`@parts 2/${PATH}`, { kind: 'set-rules', rules: { k: 'auto', maxSize: 2 } }, `@parts auto/@max-size 2/${PATH}`],
  [
    `@part 0 N/${PATH}`,
    {
      kind: 'set-rules',
      rules: {
        part: [
          { part: 0, name: 'A b' },
          { part: 1, name: 'S' },
        ],
      },
    },
    `@part 0 "A b"/@part 1 S/${PATH}`,
  ],
  ['3 2/2/1 3/2/', { kind: 'set-rules', rules: { apart: [[0, 2]] } }, '% @apart 1, 3/3 2/2/1 3/2/'],
  [`@centre a 0/${PATH}@pin b 1/`, { kind: 'centre', vertex: 1, part: 0 }, `@centre b 0/${PATH}`],
  [`@centre a 0/${PATH}`, { kind: 'centre', vertex: 0, part: null }, PATH],
  ['% @centre 1 0/% @centre 3 1/3 2/2/1 3/2/', { kind: 'delete-vertex', vertex: 0 }, '% @centre 2 1/2 1/2/1/'],
  [`@shares 50% 50%/${PATH}`, { kind: 'set-rules', rules: { shares: null } }, PATH],
  [PATH, { kind: 'lock', part: 1, vertices: [1, 2] }, `@lock 1/${PATH}@pin b, c 1 # for the lock/`],
  [`@apart a, b/${PATH}`, { kind: 'keep', rule: 'together', vertices: [1, 0] }, `@together b, a/${PATH}`],
  [
    `@apart a, b, c/${PATH}`,
    { kind: 'keep', rule: 'together', vertices: [0, 1] },
    `@apart a, c/@together a, b/@apart b, c/${PATH}`,
  ],
  [
    `@together a, b, c/${PATH}`,
    { kind: 'keep', rule: 'apart', vertices: [0, 2] },
    `@together a, b/@apart a, c/${PATH}`,
  ],
  [`@lock 1/${PATH}@pin b, c 1/@pin a 0/`, { kind: 'unlock', part: 1 }, `${PATH}@pin a 0/`],
  ['% @apart 1, 2/% @together 1-3/3 2/2/1 3/2/', { kind: 'delete-vertex', vertex: 0 }, '% @together 1-2/2 1/2/1/'],
  [`x -- y/${PATH}z weight=2/@pin x, a 0/`, { kind: 'keep-largest-component' }, `${PATH}@pin a 0/`],
  ['6 4/3/4 5/1/2 6/2/4/% @pin 3, 6 0/', { kind: 'keep-largest-component' }, '4 3/2 3/1 4/1/2/% @pin 4 0/'],
  ['x,y/a,b/b,c/', { kind: 'keep-largest-component' }, 'a,b/b,c/'],
])('%s after %j', (before, edit, after) => {
  const { edits } = applyGraphEdit(readGraph(lines(before)), edit);
  expect(applyEdits(lines(before), edits)).toBe(lines(after));
});

it.each([`${PATH}@pin b 1/@pin a 0/`, `${PATH}@pin b, c 1/`, '3 2/2/1 3/2/% @pin 2 1/'])(
  'Lock then Unlock leaves %s as it was',
  (marked) => {
    const edited = (text, edit) => applyEdits(text, applyGraphEdit(readGraph(text), edit).edits);
    const locked = edited(lines(marked), { kind: 'lock', part: 1, vertices: [1, 2] });
    expect(readGraph(locked).pins.filter(({ part }) => part === 1)).toHaveLength(2);
    expect(edited(locked, { kind: 'unlock', part: 1 })).toBe(lines(marked));
  },
);

it.each([
  ['polk', 0],
  ['Des Moines', 1],
  ['Lee', '2 vertices are called "Lee". Give the id of one: "3" or "4".'],
  ['Pol', 'There is no vertex "Pol".'],
])('the place %s is found as the map shows it', (typed, found) => {
  const places = { name: 'NAME', values: ['Polk County', 'Des Moines', 'Lee', 'Lee'] };
  expect(findPlace({ names: null }, places, splitList(`${typed}, x`)[0])).toBe(found);
});

it.each([
  ['@objective ', expect.arrayContaining([...OBJECTIVE_NAMES])],
  ['@objective change, ', expect.not.arrayContaining(['change'])],
  ['@require ', ['ID', 'net é', 'VAP', 'size', 'vertices']],
  ['@require 2 ID - v', ['VAP', 'vertices']],
  ['@require VAP ', ['>=', '<=', '>', '<', '/']],
  ['@require VAP >= 5 ', ['in 1 part', 'in part 0']],
  ['@center c', ['c']],
  ['@keep-whole C', ['COUNTY', 'ID', 'net é', 'VAP']],
  ['@balance ', ['ID', 'VAP']],
  ['@balance VAP ', []],
  ['@apart a, c', ['c']],
])('completes "%s"', (typed, labels) => {
  const found = completionsAt(read(`${PATH}c -- a/${typed}`), { line: 2, character: typed.length });
  expect(found.map(({ label }) => label)).toEqual(labels);
});

it.each([
  [0, 'Each part has a target of 1.5, and may weigh from 1 to 2.'],
  [1, 'Each part has a target of 50, and may weigh from 45 to 55.'],
  [3, 'At least 1 part must meet it. Over the whole graph, "net é" adds up to 1.'],
  [4, 'Then the least cut.'],
  [2, '"COUNTY" has 2 groups.'],
])('the hover on directive %i says what it comes to', (line, says) => {
  const file = read(
    `@tolerance 50%/@balance VAP 10%/@keep-whole COUNTY/@require "net é" > 0 in 1 part/@objective inertia/${PATH}`,
  );
  expect(directiveHover(file, { line, character: 3 }, 2).markdown.replaceAll('\\', '')).toContain(says);
  expect(directiveHover(file, { line: 5, character: 0 }, 2)).toBeNull();
});

it("a vertex's hover has its part's name and its rules, as text", () => {
  const file = read(`@tolerance 50%/@part 0 "[N](x)"/@apart b, c/@keep-whole COUNTY/${PATH}`);
  const solution = solutionOf(pose(file, 2), 2, Int32Array.of(0, 0, 1), {
    lowerBound: 2,
    certificate: { kind: 'average' },
  });
  const hover = vertexHover(file, { solution, evidence: { vertices: [], pieceOf: null, pieceSizes: [] } }, 1, null);
  for (const text of ['(\\[N\\]\\(x\\))', '+33.34% from its target', 'Kept apart from c.', '\\*x\\*'])
    expect(hover).toContain(text);
});

it('rename merges a typo into a vertex once that is confirmed', () => {
  const text = lines('depot -- a/depto -- b/depto -- a/depot -- depto/@pin depto 0/');
  const [file, position] = [readGraph(text), { line: 1, character: 1 }];
  expect(rename(file, position, 'depot')).toMatchObject({
    ok: false,
    mergeQuestion: expect.stringContaining('Merge "depto"'),
  });
  expect(applyEdits(text, rename(file, position, 'depot', true).edits)).toBe(
    lines('depot -- a/depot -- b/@pin depot 0/'),
  );
});

it('the grammar colours every directive', () => {
  const grammar = readFileSync(new URL('../../media/graph.tmLanguage.json', import.meta.url), 'utf8');
  expect(/@\(\?:([^)]*)\)/.exec(grammar)[1].split('|').sort()).toEqual([...KEYWORDS, 'center'].sort());
});
