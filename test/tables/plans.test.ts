import { expect, test } from 'vitest';
import { readGraph } from '../../src/formats/dialects/readGraph';
import { planColumns, planFromColumn } from '../../src/formats/partitions/columnPlans';
import { readPartition } from '../../src/formats/partitions/read';
import { placesOf } from '../interchange/support';

const path = {
  ...readGraph('a -- b -- c -- d'),
  attributes: [
    { name: 'GEOID', values: ['01001', '01003', '01005', '01007'] },
    { name: 'lanes', values: [1, 2, 1, 2] },
    { name: 'side', values: ['West', 'West', 'East', 'East'] },
    { name: 'CD', values: [1, 1, 2, 2] },
  ],
};
const planOf = (text, k = null, data = path) => readPartition(data, text.replaceAll('/', '\n'), k);

test.each([
  ['1/1/2/2', ['1', '2']],
  ['a 1/b 1/c 2/d 2', ['1', '2']],
  ['a,1901/b,1901/c,1904/d,1904', ['1901', '1904']],
  ['a|01/b|01/c|02/d|02', ['01', '02']],
  ['a North/b North/c South/d South', ['North', 'South']],
  ['zone/North/North/South/South', ['North', 'South']],
  ['name;area/d;Zone 10/c;Zone 10/b;Zone 9/a;Zone 9', ['Zone 9', 'Zone 10']],
  ['a,4A/b,4A/c,4B/d,4B', ['4A', '4B']],
  ['fips,district/1001,1/1003,1/1005,2/1007,2', ['1', '2']],
  [',GEOID,pop,assignment/0,01007,5,1/1,01005,5,1/2,01003,6,0/3,01001,5,0', null],
  ['vertex,district,part/a,9,0/b,8,0/c,8,1/d,9,1', null],
])('%s has two parts', (text, labels) => {
  for (const k of [null, 2])
    expect(planOf(text, k)).toMatchObject({ k: 2, assignment: Int32Array.of(0, 0, 1, 1), labels, diagnostics: [] });
});

test('numbers that could be ours keep their meaning', () => {
  expect(planOf('1/1/2/2', 3)).toMatchObject({ k: 3, assignment: Int32Array.of(1, 1, 2, 2), labels: null });
  expect(planOf('0/0/2/2')).toMatchObject({ k: 3, assignment: Int32Array.of(0, 0, 2, 2), labels: null });
});

test("labels go to the graph's parts of the same names", () => {
  const named = { ...path, rules: { part: ['West', 'East'].map((name, part) => ({ part, name })) } };
  expect([...planOf('a West/b West/c East/d East', null, named).assignment]).toEqual([0, 0, 1, 1]);
});

test('a plan in a legacy code page finds its names', () => {
  const bytes = Buffer.from('ccee2c310ad2e22c32', 'hex');
  expect(readPartition(readGraph('Мо -- Тв'), bytes, null)).toMatchObject({
    assignment: Int32Array.of(0, 1),
    diagnostics: [],
  });
});

test.each([
  ['a N/b S/c W/d W', ['3:1 part-out-of-range', '4:1 part-out-of-range']],
  ['a,1/b,1/c,NA/d,2', ['3:1 bad-part']],
  ['GEOID,part/01001,0/01003,0/01005,1/01009,1', ['1:1 missing-vertex', '5:1 unknown-name']],
  ['name,old,new/a,1,1/b,1,2/c,2,2/d,2,2', ['1:1 bad-part']],
])('%s gives %j', (text, places) => expect(placesOf(planOf(text, 2))).toEqual(places));

test('a column is a plan if its groups hang together', () => {
  expect(planColumns(path)).toEqual(['CD', 'side']);
  expect(planFromColumn(path, 'cd')).toEqual({ k: 2, assignment: Int32Array.of(0, 0, 1, 1), labels: ['1', '2'] });
  expect(planFromColumn(path, 'SD')).toBeNull();
});
