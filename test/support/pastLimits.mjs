// Inputs past each limit, for the tests (is each refused?) and the benchmark (how fast, in how much memory?).
import fs from 'node:fs';
import { gzipSync } from 'node:zlib';

const MB = 2 ** 20;
const DEPTH = 5_000_000;
const text = (content) => (file) => fs.writeFileSync(file, content());

/** `write` makes the file, and `limit` is what the refusal must name. */
export const PAST_LIMITS = [
  {
    what: 'a METIS header of 4 billion vertices',
    name: 'vertices.graph',
    limit: '10 million vertices',
    write: text(() => '4000000000 1\n2\n1\n'),
  },
  {
    what: 'a METIS header of 60 million edges',
    name: 'edges.graph',
    limit: '50 million edges',
    write: text(() => '3 60000000\n2\n1 3\n2\n'),
  },
  {
    what: 'a Matrix Market header of 4 billion vertices',
    name: 'vertices.mtx',
    limit: '10 million vertices',
    write: text(() => '4000000000 4000000000 1\n1 2\n'),
  },
  {
    what: 'a DIMACS header of 4 billion edges',
    name: 'edges.col',
    limit: '50 million edges',
    write: text(() => 'p edge 9000000 4000000000\ne 1 2\n'),
  },
  {
    what: 'a short DOT file that stands for 64 million edges',
    name: 'edges.dot',
    limit: '50 million edges',
    write: text(
      () =>
        `graph { ${['a', 'b'].map((side) => `{${Array.from({ length: 8000 }, (_, v) => side + v).join(' ')}}`).join(' -- ')} }`,
    ),
  },
  {
    what: 'a total weight of 2^53',
    name: 'weight.graph',
    limit: '2^53',
    write: text(() => 'a weight=9007199254740991\nb weight=1\na -- b\n'),
  },
  {
    what: 'a total weight of 2^53 in JSON',
    name: 'weight.json',
    limit: '2^53',
    write: text(() => '{"nodes": [{"weight": 9007199254740991}, {"weight": 1}], "links": []}'),
  },
  {
    what: 'a file of more than 1 GB',
    name: 'large.graph',
    limit: '1 GB',
    write(file) {
      fs.writeFileSync(file, '');
      fs.truncateSync(file, 1024 * MB + 1);
    },
  },
  {
    what: 'a gzip of 4 MB that expands to 4 GB',
    name: 'bomb.csv.gz',
    limit: '1 GB',
    write: text(() => Buffer.concat(Array(256).fill(gzipSync(Buffer.alloc(16 * MB, '1,2\n'))))),
  },
  {
    what: 'deeply nested JSON',
    name: 'deep.json',
    limit: '200 levels',
    write: text(() => `{"nodes": ${'['.repeat(DEPTH)}`),
  },
  {
    what: 'deeply nested XML',
    name: 'deep.graphml',
    limit: '200 levels',
    write: text(() => `<graphml>${'<graph>'.repeat(DEPTH)}`),
  },
  {
    what: 'deeply nested GML',
    name: 'deep.gml',
    limit: '200 levels',
    write: text(() => `graph [ ${'a [ '.repeat(DEPTH)}`),
  },
  { what: 'deeply nested DOT', name: 'deep.dot', limit: '200 levels', write: text(() => `graph ${'{'.repeat(DEPTH)}`) },
];
