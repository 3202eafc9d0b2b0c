import { vertexName } from '../../formats/graphData';
import type { GraphFile } from '../../formats/dialects/graphFile';
import { lastAtMost } from '../../formats/text/intList';
import { Statement } from '../../formats/dialects/named/statement';
import { positionText } from '../../formats/dialects/named/write';
import { quoteName } from '../../formats/text/names';
import type { Splice } from '../../formats/text/splice';
import type { DialectEditor, VertexTest } from './dialectEditor';
import { appendStatements, nextMention, replaceStatement, StrandedVertices } from './statements';

/** Groups of vertices with edges between each and the next. */
type Chain = readonly (readonly number[])[];

export function namedEditor(file: GraphFile): DialectEditor {
  const nameOf = (v: number) => quoteName(vertexName(file, v));
  return {
    addEdges: (edges) => [
      appendStatements(
        file,
        edges.map(([u, v]) => `${nameOf(u)} -- ${nameOf(v)}`),
      ),
    ],

    deleteEdge: (u, v) =>
      rewriteStatements(
        file,
        (end) => end === u,
        () => false,
        (chain) => withoutEdge(chain, u, v),
      ),

    addVertex({ name, neighbours, at }) {
      const word = quoteName(name);
      const position = at && file.coordinates && positionText({ coordinates: Float64Array.from(at) }, 0);
      const lines = [
        position ? `${word} at=${position}` : neighbours.length === 0 ? word : [],
        neighbours.length > 0 ? `${word} -- ${neighbours.map(nameOf).join(', ')}` : [],
      ];
      return [appendStatements(file, lines.flat())];
    },

    deleteVertices: (isDeleted) =>
      rewriteStatements(file, isDeleted, isDeleted, (chain) => withoutVertices(chain, isDeleted)),
  };
}

/** Changes each statement that mentions a subject. `change` gives null to leave one alone. */
function rewriteStatements(
  file: GraphFile,
  isSubject: VertexTest,
  isDeleted: VertexTest,
  change: (chain: Chain) => Chain[] | null,
): Splice[] {
  const { source, places } = file;
  const vertices = places.vertices();
  const stranded = new StrandedVertices(file, isDeleted);
  const rewrites: { statement: Statement; lines: string[]; mentioned: Int32Array }[] = [];
  for (let i = nextMention(vertices, 0, isSubject); i >= 0; i = nextMention(vertices, i, isSubject)) {
    const statement = Statement.around(source, places.starts[i]);
    const first = lastAtMost(places.starts, statement.start);
    i = first + statement.starts.length;
    const mentioned = vertices.subarray(first, i);
    const chain = statement.groups().map((group) => group.map((index) => mentioned[index]));
    const chains = change(chain)?.filter(({ length }) => length >= Math.min(2, chain.length));
    if (!chains) continue;

    const spelling = new Map(Array.from(mentioned, (v, index) => [v, source.text(statement.name(index))]));
    const attributes = source.text({ start: statement.name(mentioned.length - 1).end, end: statement.end });
    const lines = chains.map(
      (groups) => groups.map((group) => group.map((v) => spelling.get(v)).join(', ')).join(' -- ') + attributes,
    );
    stranded.replace(mentioned, chains.flat(2));
    rewrites.push({ statement, lines, mentioned });
  }
  return rewrites.map(({ statement, lines, mentioned }) =>
    replaceStatement(source, statement, [...stranded.take(mentioned), ...lines]),
  );
}

function withoutVertices(chain: Chain, isDeleted: VertexTest): Chain[] {
  const chains: number[][][] = [[]];
  for (const group of chain) {
    const rest = group.filter((v) => !isDeleted(v));
    if (rest.length > 0) chains[chains.length - 1].push(rest);
    else chains.push([]);
  }
  return chains;
}

function withoutEdge(chain: Chain, u: number, v: number): Chain[] | null {
  const partnerOf = (end: number) => (end === u ? v : end === v ? u : -1);
  const chains: Chain[] = [];
  let open = [chain[0]];
  for (let link = 1; link < chain.length; link++) {
    const [left, right] = [chain[link - 1], chain[link]];
    const losers = [u, v].filter((end) => left.includes(end) && right.includes(partnerOf(end)));
    if (losers.length > 0) {
      const remains = [
        [left.filter((end) => !losers.includes(end)), right],
        ...losers.map((end) => [[end], right.filter((other) => other !== partnerOf(end))]),
      ];
      chains.push(open, ...remains.filter((groups) => groups.every(({ length }) => length > 0)));
      open = [];
    }
    open.push(right);
  }
  return chains.length > 0 ? [...chains, open] : null;
}
