// Random graphs, written as people save them, read back as the same graph or not at all.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { edgesOf, read } from '../interchange/support';

const RUNS = Number(process.env.EVENPART_FUZZ_RUNS ?? 500);
const AWKWARD = [
  'Hill, Ann',
  'a;b',
  'x|y',
  'New York',
  '5" pipe',
  '"Al"',
  "O'Neil",
  'C#',
  '#1 Main',
  '50%',
  'Zürich',
  '東京',
  '(0, 1)',
  'two\nlines',
  'tab\there',
  '=A1',
  '{x}',
  'St. Paul',
  '-',
  'end',
];
const NAMINGS = {
  fromZero: (v) => String(v),
  fromOne: (v) => String(v + 1),
  codes: (v) => `0${1001 + 2 * v}`,
  numbered: (v) => `Bus ${v + 1}`,
  letters: (v) => 'ABCDEFGHIJKLMNOP'[v],
  awkward: (v, shift) => AWKWARD[(v + shift) % AWKWARD.length],
};
const HEADERS = [
  ['source', 'target'],
  ['From', 'To'],
  ['zip_a', 'zip_b'],
  ['bus0', 'bus1'],
  ['src_GEOID', 'nbr_GEOID'],
  ['county', 'neighbor'],
  ['FromNodeId', 'ToNodeId'],
];

/** Connected, as a tree with more edges, in any order and either direction. */
const graphs = fc.integer({ min: 4, max: 14 }).chain((n) => {
  const vertex = fc.nat(n - 1);
  return fc
    .tuple(
      fc.array(fc.nat(), { minLength: n - 1, maxLength: n - 1 }),
      fc.array(fc.tuple(vertex, vertex), { maxLength: 12 }),
    )
    .chain(([parents, more]) => {
      const pairs = [...parents.map((parent, i) => [parent % (i + 1), i + 1]), ...more.filter(([u, v]) => u !== v)];
      const edges = [...new Map(pairs.map((pair) => [pair.toSorted().join(), pair])).values()];
      const weights = fc.array(fc.constantFrom(2, 3, 7, 2.5, 1200, 2500.5), {
        minLength: edges.length,
        maxLength: edges.length,
      });
      const order = fc.oneof(fc.constant(edges), fc.shuffledSubarray(edges, { minLength: edges.length }));
      return fc.record({ n: fc.constant(n), edges: order, weights });
    });
});

const spellings = {
  naming: fc.constantFrom(...Object.keys(NAMINGS)),
  shift: fc.nat(AWKWARD.length),
  separator: fc.constantFrom(',', ';', '\t', '|', ' '),
  quoting: fc.constantFrom('needed', 'text', 'all'),
  eol: fc.constantFrom('\n', '\r\n', '\r'),
  top: fc.constantFrom('', '', 'mark', 'hint', 'title', 'comment'),
};

function save(rows, { separator, quoting, eol, top }) {
  const mustQuote = (cell) =>
    cell.includes(separator) || /["\n]|^[#%]/.test(cell) || (separator === ' ' && /^$|\s/.test(cell));
  const isQuoted = (cell) => mustQuote(cell) || quoting === 'all' || (quoting === 'text' && !/^[\d.]+$/.test(cell));
  const lines = rows.map((cells) =>
    cells.map((cell) => (isQuoted(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(separator),
  );
  const above = {
    mark: '\ufeff',
    hint: `sep=${separator}${eol}`,
    title: `Network${eol}${eol}`,
    comment: `# Saved today, by hand${eol}`,
  };
  return (above[top] ?? '') + lines.join(eol) + eol;
}

/** Each table gives `rows` and whether they have weights. */
function expectSameOrRefused(styles, rowsOf, mostRefused) {
  let [refused, all] = [0, 0];
  fc.assert(
    fc.property(graphs, fc.record({ ...spellings, ...styles }), (graph, style) => {
      const nameOf = (v) => NAMINGS[style.naming](v, style.shift);
      const text = save(rowsOf(graph, nameOf, style), style);
      const { data, diagnostics } = read('edge-table', text);
      all++;
      if (!data) return void refused++;
      const edges = graph.edges.map(
        (ends, e) => ends.map(nameOf).sort().join('-') + (style.isWeighted ? `:${graph.weights[e]}` : ''),
      );
      expect([data.graph.n, edgesOf(data)], `${text}\n${diagnostics.map(({ message }) => message).join('\n')}`).toEqual(
        [graph.n, edges.sort()],
      );
    }),
    { seed: 13, numRuns: RUNS },
  );
  expect(refused / all).toBeLessThanOrEqual(mostRefused);
}

function spelt(weight, weights, { marks, separator }) {
  // Only a fraction among the weights settles which mark is which.
  const isSettled = weights.some((other) => other % 1 > 0);
  const locale = separator === ';' ? 'de' : 'en';
  return marks && isSettled ? weight.toLocaleString(locale) : String(weight);
}

function edgeRows({ edges, weights }, nameOf, style) {
  const { header, index, extra, isWeighted, hasUnits } = style;
  const columns = [
    index !== null && { title: index, unit: 'int', cellOf: (e) => String(e + Number(index !== '')) },
    extra === 'before' && { title: 'road', unit: 'text', cellOf: (e) => `Route ${e % 3}, north` },
    ...[0, 1].map((end) => ({ title: header?.[end], unit: 'id', cellOf: (e) => nameOf(edges[e][end]) })),
    extra === 'after' && { title: 'kind', unit: 'text', cellOf: (e) => ['rail', 'road; paved'][e % 2] },
    isWeighted && { title: 'Weight', unit: 'MW', cellOf: (e) => spelt(weights[e], weights, style) },
  ].filter(Boolean);
  const top = header ? ['title', ...(hasUnits && isWeighted ? ['unit'] : [])] : [];
  return [
    ...top.map((row) => columns.map((column) => column[row])),
    ...edges.map((_, e) => columns.map(({ cellOf }) => cellOf(e))),
  ];
}

const weighting = { isWeighted: fc.boolean(), marks: fc.boolean() };
const indices = fc.constantFrom(null, '', 'id', 'OID_', 'line');

test('edge tables whose titles tell the ends', () => {
  const extra = fc.constantFrom(null, 'before', 'after');
  expectSameOrRefused(
    { ...weighting, header: fc.constantFrom(...HEADERS), index: indices, extra, hasUnits: fc.boolean() },
    edgeRows,
    0.01,
  );
});

test('edge tables whose titles say nothing, so that the cells must', () => {
  const styles = {
    ...weighting,
    header: fc.constant(['hier', 'dort']),
    index: fc.constantFrom('', 'id', 'kante'),
    extra: fc.constantFrom(null, 'after'),
  };
  expectSameOrRefused(styles, edgeRows, 0.25);
});

test('edge tables without a header', () => {
  expectSameOrRefused({ ...weighting, index: fc.constant(null) }, edgeRows, 0.05);
});

test('adjacency matrices', () => {
  const rowsOf = ({ n, edges, weights }, nameOf, style) => {
    const vertices = [...Array(n).keys()];
    const cellOf = (u, v) => {
      const e = edges.findIndex((ends) => ends.includes(u) && ends.includes(v) && u !== v);
      return e < 0 ? style.blank : style.isWeighted ? spelt(weights[e], weights, style) : '1';
    };
    return [
      [...style.corner, ...vertices.map(nameOf)],
      ...vertices.map((u) => [nameOf(u), ...vertices.map((v) => cellOf(u, v))]),
    ];
  };
  expectSameOrRefused(
    { ...weighting, blank: fc.constantFrom('0', '0.0', ''), corner: fc.constantFrom([''], ['name'], []) },
    rowsOf,
    0.02,
  );
});

test('adjacency lists', () => {
  const rowsOf = ({ n, edges }, nameOf, { isOneWay }) =>
    [...Array(n).keys()].map((v) => {
      const neighbours = edges.filter((ends) => ends.includes(v)).map(([a, b]) => a + b - v);
      return [v, ...neighbours.filter((u) => !isOneWay || u > v)].map(nameOf);
    });
  expectSameOrRefused({ isOneWay: fc.boolean(), top: fc.constantFrom('', 'mark', 'hint', 'comment') }, rowsOf, 0.1);
});
