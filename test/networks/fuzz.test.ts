import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readGraph } from '../../src/formats/dialects/readGraph';
import { readPartition } from '../../src/formats/partitions/read';
import { read } from '../interchange/support';
import { EPANET, GAL, GMSH_2, GMSH_4, MATPOWER, METIS_MESH } from './samples';

const SETTINGS = { seed: 13, numRuns: Number(process.env.EVENPART_FUZZ_RUNS ?? 400) };
const FRAGMENTS = [
  ...'{}[]()"\',;|#%$\n\r\t -.01é\0',
  '...',
  'NaN',
  '1e999',
  '99999999999',
  '-1',
  'null',
  '__proto__',
  'constructor',
  '\n\n',
];

/** Each has a few stretches replaced, and may be cut short. */
function damaged(sample) {
  const splice = fc.tuple(
    fc.nat(sample.length),
    fc.constantFrom(0, 1, 1, 2, 6, 1000),
    fc.constantFrom('', ...FRAGMENTS),
  );
  return fc
    .array(splice, { minLength: 1, maxLength: 4 })
    .map((splices) =>
      splices.reduce((old, [at, length, put]) => old.slice(0, at) + put + old.slice(at + length), sample),
    );
}

function expectSound({ data, diagnostics }, text) {
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toHaveLength(data ? 0 : 1);
  for (const { range, message } of diagnostics) {
    expect(range.start.line).toBeLessThan(text.split(/\r\n?|\n/).length);
    expect(message).not.toContain('undefined');
  }
  if (data?.names) expect(new Set(data.names).size).toBe(data.graph.n);
  if (data)
    expect(
      data.graph.neighbours.every((u) => u >= 0 && u < data.graph.n) &&
        data.graph.weights.every((weight) => weight >= 0),
    ).toBe(true);
}

test.each([
  ['matpower', MATPOWER],
  ['epanet', EPANET],
  ['gmsh', GMSH_2],
  ['gmsh', GMSH_4],
  ['gmsh', GMSH_4.replace('4.1 0 8\n', '4.1 1 8\n\x01\0\0\0\n')],
  ['metis-mesh', METIS_MESH],
  ['gal', GAL],
  [
    'json',
    '{"elements": {"nodes": [{"data": {"id": "a"}, "position": {"x": 1, "y": 2}}], "edges": [{"data": {"source": "a", "target": "a"}}]}}',
  ],
  ['json', '[[1, 2, {"weight": 2}], {"from": [0, 1], "to": 2}]'],
  ['edge-table', 'sep=;\nRoads\n;hier;dort;km\nint;id;id;km\n0;"a;b";c;1.200,5\n1;c;d;2\n2;d;e;3\n3;e;c;4\n'],
  ['edge-table', ',a,b,c\na,0,1,0\nb,1,0,2\nc,0,2,0\n'],
  ['edge-table', 'id,neighbors\na,b\nb,"a,c"\nc,b\n'],
  ['edge-table', "(0, 0) (0, 1) {'weight': np.float64(2)}\n(0, 1) (1, 1) {}\n"],
  ['adjacency-list', 'a 2\nb {}\nc {}\nb 0\n'],
  ['adjacency-matrix', '0 1 0\n1 0 1\n0 1 0\n'],
])('%s (%#): a damaged file gives a sound graph, or one error within the file', (format, sample) => {
  fc.assert(
    fc.property(damaged(sample), (text) => expectSound(read(format, text), text)),
    SETTINGS,
  );
});

const TABLE = 'Plan\nname,pop,district\n"a",1,01\nb,"2,500.5",01\nc,3,02\n';

test('a damaged table of data is joined or refused', () => {
  const joined = (text) => read('edge-table', 'a,b\nb,c', 'pop', { name: 'd.csv', bytes: Buffer.from(text) });
  fc.assert(
    fc.property(damaged(TABLE), (text) => expectSound(joined(text), '\n')),
    SETTINGS,
  );
});

test('a damaged plan gives every vertex a part below k or none, or has an error', () => {
  const path = readGraph('a -- b -- c');
  fc.assert(
    fc.property(damaged(TABLE), (text) => {
      const { k, assignment, diagnostics } = readPartition(path, text, null);
      expect(diagnostics.length > 0 || assignment.every((part) => part >= -1 && part < k)).toBe(true);
    }),
    SETTINGS,
  );
});
