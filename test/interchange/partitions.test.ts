import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { writeCsv } from '../../src/formats/export/csv';
import { normalName } from '../../src/formats/text/names';
import { parsePartitionFileName, partitionFileName } from '../../src/formats/partitions/fileName';
import { readPartition } from '../../src/formats/partitions/read';
import { writePartition } from '../../src/formats/partitions/write';
import { readGraph } from '../../src/formats/dialects/readGraph';
import { pathGraph } from '../../src/graph/generators';
import {
  checkPartitionFile,
  comparePartitions,
  partitionHover,
  summarisePartition,
} from '../../src/report/partitionFile';
import { solveGraph } from '../support/solveGraph';
import { placesOf } from './support';

const path = readGraph('a -- b -- "c d" -- e');
const SETTINGS = { seed: 6, numRuns: 500 };

test('a file name gives its graph and its k', () => {
  expect(parsePartitionFileName(partitionFileName('my.part.2.graph', 16))).toEqual({
    graphFile: 'my.part.2.graph',
    k: 16,
  });
  expect(['g.graph', 'g.graph.part.0', 'g.graph.part.x'].map(parsePartitionFileName)).toEqual([null, null, null]);
});

test.each([
  '0\n0\n1\n1\n',
  '\ufeff0\r\n0 \r\n\r\n1\r\n1',
  '% from METIS\n0\r0\r1\r1\r',
  '0.0\n0.000e+00\n1.0\n1.000e+00\n',
  'part\n0\n0\n1\n1\n',
  'e 1\n"c d" 1 # a comment\nb\t0\na\u00a00\n',
  'Zones\nvertex,part\na,0\nb,0\nc d,1\ne,1\n',
  'c d 1\ne 1\na 0\nb 0\n',
  'Plan B\nDraft\n,,\nDistrict,note,Name\n0,"x, y",a\n0,,b\n1,,c d\n1,5,"e"\n,,\n',
  'a;0\nb;0\n"c d";1\ne;1\n;\n',
])('%j is read', (text) => {
  for (const input of [text, Buffer.from(text), Buffer.from(`\ufeff${text}`, 'utf16le')]) {
    const { k, assignment, diagnostics } = readPartition(path, input, null);
    expect([k, [...assignment], diagnostics]).toEqual([2, [0, 0, 1, 1], []]);
  }
});

test.each([
  ['0\n0\n1\n', '3:1 wrong-length'],
  ['0\n0\n1\n1\n1\n1\n', '5:1 wrong-length'],
  ['0\nx\n1\n1\n', '2:1 bad-part'],
  ['0\n0.5\n1\n1\n', '2:1 bad-part'],
  ['0\n1\n2\n1\n', '3:1 part-out-of-range'],
  ['0\n0\n0\n0\n', '1:1 empty-part'],
  ['0\n0\n1\n0\n', '4:1 part-in-pieces'],
  ['a 0\nb 0\n"c d" 1\ne 1\nf 1\n', '5:1 unknown-name'],
  ['a 0\nb 0\n"c d" 1\ne 1\na 1\n', '5:1 repeated-vertex'],
  ['a 0\nb 0\ne 1\n', '1:1 missing-vertex'],
])('%j has the one problem %s', (text, place) => {
  const checked = checkPartitionFile(path, text, 2);
  expect([checked.feasible, placesOf(checked)]).toEqual([false, [place]]);
});

test('a broken pin is marked at its vertex', () => {
  expect(placesOf(checkPartitionFile(readGraph('a -- b\n@pin b 0'), 'a 0\nb 1', 2))).toEqual(['2:1 broken-pin']);
});

describe('annotation', () => {
  const ours = solveGraph(path.graph, { k: 2 }).solution;
  const checked = checkPartitionFile(path, '# mine\ne 0\na 1\nb 1\n"c d" 1\n', 2);

  test('the summary has the sizes, the cut and the ratio', () => {
    expect(summarisePartition(path, checked, ours)).toMatch(
      /^2 parts of 3, 1\. Cut 1\. The size is at most 1\.5 times/,
    );
  });

  test("hover names the line's vertex", () => {
    expect(partitionHover(path, checked, 0)).toBeNull();
    expect(partitionHover(path, checked, 4)).toMatchObject({
      vertex: 2,
      text: 'Vertex c d, of weight 1, is in part 1, which has size 3.',
    });
  });

  test('a comparison matches the part numbers first', () => {
    expect(comparePartitions(path, checked, ours).differing).toEqual([2]);
    for (const text of ['0\n0\n1\n1', '1\n1\n0\n0'])
      expect(comparePartitions(path, checkPartitionFile(path, text, 2), ours).differing).toEqual([]);
  });
});

test('in CSV, a name that a spreadsheet would run stays text', () => {
  const csv = writeCsv({ ...path, names: ['=1+1', '@x', '-2', 'a,"b"'] }, Int32Array.of(0, 0, 1, 1));
  expect(csv).toBe(`vertex,part\n"'=1+1",0\n"'@x",0\n"-2",1\n"a,""b""",1\n`);
});

test('both forms and the CSV read back as they were written', () => {
  const name = fc.string({ unit: fc.constantFrom(...'a7 é"\\,;#%=-@{\'\t\nn'), maxLength: 4 }).map(normalName);
  fc.assert(
    fc.property(
      fc.uniqueArray(fc.tuple(name, fc.nat(2)), { minLength: 3, maxLength: 12, selector: ([text]) => text }),
      (entries) => {
        const data = { ...path, graph: pathGraph(entries.length), names: entries.map(([text]) => text) };
        const assignment = Int32Array.from(entries, ([, part]) => part);
        const files = [writePartition({ ...data, dialect: 'metis' }, assignment), writePartition(data, assignment)];
        // CSV has no escapes, and a partition file no line breaks in a name.
        if (!/[\n\\]/.test(data.names.join(''))) files.push(writeCsv(data, assignment));
        for (const file of files) expect(readPartition(data, file, 3)).toMatchObject({ assignment, diagnostics: [] });
      },
    ),
    SETTINGS,
  );
});

test('any text is either feasible or has a problem', () => {
  const text = fc.string({ unit: fc.constantFrom(...'01ab e"\\,#-.\n\n\r', '"c d"', '99999999999999999999', '1e999') });
  fc.assert(
    fc.property(text, fc.option(fc.integer({ min: 1, max: 5 })), (input, k) => {
      const checked = checkPartitionFile(path, input, k);
      expect(checked.feasible).toBe(checked.diagnostics.length === 0);
      expect(partitionHover(path, checked, 1)?.vertex ?? 0).toBeLessThan(4);
    }),
    SETTINGS,
  );
});
