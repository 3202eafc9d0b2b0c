import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readGraph } from '../../src/formats/dialects/readGraph';
import { labelsFor, planOf, withLabels } from '../../src/formats/partitions/plan';
import { readPartition } from '../../src/formats/partitions/read';
import { rewritePartition } from '../../src/formats/partitions/rewrite';
import { writePartition } from '../../src/formats/partitions/write';

const path = {
  ...readGraph('a -- b -- c -- é'),
  attributes: [{ name: 'GEOID', values: ['01001', '01003', '01005', '01007'] }],
};
const labelsOf = ({ assignment, labels }) => Array.from(assignment, (part) => labels[part] ?? null);
const read = (data, input, k = null, unassigned) =>
  planOf(readPartition(data, input, k, unassigned), { kind: 'given' });
const repaired = (input) =>
  rewritePartition(path, input, { ...read(path, input), assignment: Int32Array.of(0, 0, 1, 1) });

test.each([
  ['1\n2\n2\n2', '1\n1\n2\n2'],
  ['% mine\r\n001\r\n002 % moved\r\n002\r\n002\r\n', '% mine\r\n001\r\n001 % moved\r\n002\r\n002\r\n'],
  ['é 2\nb\t2  # note\na 1\nc 2\n', 'é 2\nb\t1  # note\na 1\nc 2\n'],
  ['b\na 1\nc 2\né 2\n', 'b 1\na 1\nc 2\né 2\n'],
  ['zone\nNorth\nSouth\nSouth\nSouth\n', 'zone\nNorth\nNorth\nSouth\nSouth\n'],
  [
    'name,note,district\na,,"1"\nb,"x, ""y""\n2",2\nc,2,2\né, z ,2\n',
    'name,note,district\na,,"1"\nb,"x, ""y""\n2","1"\nc,2,2\né, z ,2\n',
  ],
  [
    'name; district ;x\na; 1.0 ;5\nb; 2.0 ;5\nc;2.0;5\né;2.0;5',
    'name; district ;x\na; 1.0 ;5\nb; 1.0 ;5\nc;2.0;5\né;2.0;5',
  ],
  ['x\tname\tzone\n\ta\tN\n\tb\n\tc\tS\n\té\tS\n', 'x\tname\tzone\n\ta\tN\n\tb\tN\n\tc\tS\n\té\tS\n'],
  [
    'district,GEOID,note\n1,01001,x\n2,01009,gone\n2,01005,y\n2,01007,z',
    'district,GEOID,note\n1,01001,x\n2,01005,y\n2,01007,z\n1,01003,\n',
  ],
  ['vertex,part,part_name\na,0,N\nb,1,S\nc,1,S\né,1,S\n', 'vertex,part,part_name\na,0,N\nb,0,N\nc,1,S\né,1,S\n'],
])('in %j only the moved cell changes', (before, after) => {
  expect(repaired(before)).toBe(after);
});

test.each([
  ['utf8', '\ufeff'],
  ['utf16le', '\ufeff'],
  ['latin1', ''],
])('a file in %s stays so', (encoding, mark) => {
  const file = (zone) => Buffer.from(`${mark}name,zone\na,Côte\nb,${zone}\nc,Île\né,Île\n`, encoding);
  expect(Buffer.from(repaired(file('Île')))).toEqual(file('Côte'));
});

test.each([
  ['ZZ\nZZZ\n1\n2', undefined],
  ['name,district\na,\nb,ZZ\nc,1\né,2', undefined],
  ['a 0\nb 00\nc 1\né 2', '0'],
  ['water\nwater\n1\n2', 'water'],
])('in %j the first two have no part', (text, unassigned) => {
  for (const k of [null, 2]) {
    expect(readPartition(path, text, k, unassigned).diagnostics).toEqual([]);
    expect(labelsOf(read(path, text, k, unassigned))).toEqual([null, null, '1', '2']);
  }
});

test('further parts continue the labels', () => {
  expect(labelsFor(4, ['01', '09'])).toEqual(['01', '09', '10', '11']);
  expect(labelsFor(3, ['North', 'South'])).toEqual(['North', 'South', '2']);
});

test('a saved plan reads back with its labels, and any change can be written into it', () => {
  const labels = fc.constantFrom(
    ['0', '1', '2'],
    ['1', '2', '3'],
    ['00', '01', '02'],
    ['1901', '4', '7'],
    ['Far North', 'a,"b"', '#1'],
  );
  const parts = fc.integer({ min: -1, max: 2 }).chain((one) => fc.shuffledSubarray([0, 1, 2, one], { minLength: 4 }));
  fc.assert(
    fc.property(labels, parts, parts, fc.boolean(), (labels, first, second, isMetis) => {
      const data = isMetis ? readGraph('4 3\n2\n1 3\n2 4\n3\n') : path;
      const [plan, changed] = [first, second].map((parts) => ({ k: 3, labels, assignment: Int32Array.from(parts) }));
      const file = writePartition(withLabels(data, plan), plan.assignment);
      expect(labelsOf(read(data, file, 3))).toEqual(labelsOf(plan));
      expect(labelsOf(read(data, rewritePartition(data, file, changed), 3))).toEqual(labelsOf(changed));
    }),
    { seed: 21, numRuns: 300 },
  );
});

test.each(['vertex,part\n', 'GEOID;district\r\n', '', 'name zone\n'])(
  'a long plain table under %j is read as it is with a comment at its end',
  (header) => {
    const names = Array.from({ length: 1200 }, (_, v) => `n${v}`);
    const codes = names.map((_, v) => String(v).padStart(5, '0'));
    const data = { ...readGraph(names.join(' -- ')), attributes: [{ name: 'GEOID', values: codes }] };
    const separator = /[,; ]/.exec(header)?.[0] ?? ' ';
    const rows = (header.startsWith('GEOID') ? codes : names).map(
      (key, v) => `${key}${separator}${['ZZ', '01', '"02"'][v % 3]}\n`,
    );
    const text = header + [...rows.slice(500), ...rows.slice(0, 500)].join('');
    const [quick, slow] = [text, `${text}# end\n`].map((input) => readPartition(data, input, null));
    expect([labelsOf(quick), quick.diagnostics, quick.rangeOf(7)]).toEqual([labelsOf(slow), [], slow.rangeOf(7)]);
    expect(rewritePartition(data, text, { ...quick, assignment: quick.assignment.with(1, 1) })).toBe(
      text.replace(rows[1], rows[1].replace(/01\n/, '"02"\n')),
    );
  },
);

test('a table whose parts are all blank assigns nothing', () => {
  const blank = readPartition(path, 'GEOID,district\n01001,\n01003,\n01005,\n01007,\n', null);
  expect([[...blank.assignment], blank.diagnostics]).toEqual([[-1, -1, -1, -1], []]);
});
