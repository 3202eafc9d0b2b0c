// An EPANET model: junctions, tanks and reservoirs, joined by pipes, pumps and valves, whether open or closed.
import type { Draft } from '../draft/draft';
import { ImportError } from '../text/importError';
import { isPlainNumber } from '../tables/numbers';
import { sumOfDecimals } from '../text/decimal';
import { mentioned } from '../text/wording';

interface Entry {
  readonly section: string;
  readonly at: number;
  readonly words: readonly string[];
}

/** The values that follow the id of a node, or the id and the ends of a link. */
const NODES: Partial<Record<string, readonly string[]>> = {
  JUNCTIONS: ['elevation', 'demand'],
  RESERVOIRS: ['head'],
  TANKS: ['elevation'],
};
const LINKS: Partial<Record<string, readonly string[]>> = {
  PIPES: ['length', 'diameter'],
  PUMPS: [],
  VALVES: ['diameter'],
};
const SECTIONS = [...Object.keys(NODES), ...Object.keys(LINKS), 'DEMANDS', 'COORDINATES', 'TAGS'];

export function readEpanet(lines: Iterable<string>, draft: Draft): void {
  const later: Entry[] = [];
  for (const entry of entriesOf(lines, draft)) {
    const values = NODES[entry.section];
    if (values) readNode(entry, values, draft);
    else later.push(entry);
  }
  if (draft.n === 0)
    throw new ImportError('not-a-graph', 'This is not an EPANET model: it has no nodes under [JUNCTIONS].', 0);

  const demands = new Map<number, string[]>();
  for (const { section, at, words } of later) {
    draft.at = at;
    const values = LINKS[section];
    if (values) {
      if (words.length < 3)
        throw new ImportError('bad-syntax', `Expected the two nodes of the link ${mentioned(words[0])}.`);
      const attributes = new Map(values.map((name, i) => [name, words.at(3 + i)]));
      draft.edge(draft.vertex(words[1]), draft.vertex(words[2]), draft.edgeWeightAmong(attributes, []));
    } else if (section === 'TAGS') {
      if (/^node$/i.test(words[0]) && words.length > 2 && draft.find(words[1]) >= 0)
        draft.set(draft.find(words[1]), 'tag', words[2]);
    } else if (section === 'COORDINATES') {
      const v = draft.find(words[0]);
      if (v >= 0) ['x', 'y'].forEach((axis, i) => draft.set(v, axis, numberIn(words, 1 + i)));
    } else if (!/^multiply$/i.test(words[0])) {
      const v = draft.find(words[0]);
      if (v < 0)
        throw new ImportError('unknown-vertex', `This demand is for ${mentioned(words[0])}, but no node has that id.`);
      (demands.get(v) ?? demands.set(v, []).get(v))?.push(numberIn(words, 1));
    }
  }
  draft.requireDeclarations();
  // As in EPANET, the categories under [DEMANDS] replace the junction's own demand.
  for (const [v, amounts] of demands) draft.set(v, 'demand', sumOfDecimals(amounts));
  if (draft.options.weight === undefined || /^demand$/i.test(draft.options.weight)) draft.missingWeight ??= 0;
}

function* entriesOf(lines: Iterable<string>, draft: Draft): Generator<Entry> {
  let section = '';
  for (const line of lines) {
    const words = line
      .split(';', 1)[0]
      .match(/"[^"]*"|\S+/g)
      ?.map((word) => word.replace(/^"(.*)"$/, '$1'));
    if (!words) continue;
    if (/^\[END\]/i.test(words[0])) return;
    // EPANET knows a section by its first four letters.
    if (words[0].startsWith('['))
      section = SECTIONS.find((name) => name.startsWith(words[0].slice(1, 5).toUpperCase().padEnd(4))) ?? '';
    else if (section !== '') yield { section, at: draft.at, words };
  }
}

function readNode({ section, words }: Entry, values: readonly string[], draft: Draft): void {
  const v = draft.declare(words[0]);
  draft.set(v, 'type', section.slice(0, -1).toLowerCase());
  values.forEach((name, i) => draft.set(v, name, 1 + i < words.length ? numberIn(words, 1 + i) : 0));
}

function numberIn(words: readonly string[], index: number): string {
  const word = words.at(index);
  if (word !== undefined && isPlainNumber(word)) return word;
  throw new ImportError(
    'bad-number',
    `Expected a number, but found ${word === undefined ? 'the end of the line' : mentioned(word)}.`,
  );
}
