// An EPANET model: junctions, tanks and reservoirs, joined by pipes, pumps and valves, whether open or closed.
import type { Draft } from '../draft/draft';
import { ImportError } from '../text/importError';
import { isPlainNumber } from '../tables/numbers';
import { counted, listSome, mentioned } from '../text/wording';

interface Entry {
  readonly section: string;
  readonly at: number;
  readonly words: readonly string[];
}

/** The values that follow the id of a node, or the id and the ends of a link. */
const NODES: Partial<Record<string, readonly string[]>> = {
  JUNCTIONS: ['elevation'],
  RESERVOIRS: ['head'],
  TANKS: ['elevation'],
};
const LINKS: Partial<Record<string, readonly string[]>> = {
  PIPES: ['length', 'diameter'],
  PUMPS: [],
  VALVES: ['diameter'],
};
/** Outflows that depend on the pressure, and so are known only to a simulation. */
const LEAKS = ['EMITTERS', 'LEAKAGE'];
const SECTIONS = [
  ...Object.keys({ ...NODES, ...LINKS }),
  ...LEAKS,
  'DEMANDS',
  'PATTERNS',
  'OPTIONS',
  'STATUS',
  'COORDINATES',
  'TAGS',
];
/** The other sections of EPANET 2.3, by their first four letters. They do not change the graph. */
const PASSED_OVER = /^(TITL|CONT|RULE|SOUR|CURV|QUAL|ROUG|ENER|REAC|MIXI|REPO|TIME|VERT|LABE|BACK)/;
const DEMAND_DECIMALS = 6;

export function readEpanet(lines: Iterable<string>, draft: Draft): void {
  const entries = [...entriesOf(lines, draft)];
  function* under(...sections: string[]): Generator<Entry> {
    for (const entry of entries.filter(({ section }) => sections.includes(section))) {
      draft.at = entry.at;
      yield entry;
    }
  }
  for (const entry of under(...Object.keys(NODES))) readNode(entry, draft);
  if (draft.n === 0)
    throw new ImportError('not-a-graph', 'This is not an EPANET model: it has no nodes under [JUNCTIONS].', 0);
  readDemands(under, draft);

  draft.repeats = 'parallel';
  const closed = new Set<string>();
  for (const { section, words } of under(...Object.keys(LINKS))) {
    if (words.length < 3)
      throw new ImportError('bad-syntax', `Expected the two nodes of the link ${mentioned(words[0])}.`);
    const attributes = new Map(LINKS[section]?.map((name, i) => [name, words.at(3 + i)]));
    draft.edge(draft.vertex(words[1]), draft.vertex(words[2]), draft.edgeWeightAmong(attributes, []), words[0]);
    if (/^closed$/i.test(words[words.length - 1])) closed.add(words[0]);
  }
  draft.requireDeclarations();
  const linked = new Set(draft.ends.view());
  const lone = draft.ids.findIndex((_, v) => !linked.has(v));
  if (lone >= 0) {
    const message = `No link ends at the node ${mentioned(draft.ids[lone])}, which EPANET would refuse.`;
    draft.note('lone-vertex', 'warning', message, draft.placeOf(lone));
  }
  for (const { words } of under('STATUS'))
    closed[/^closed$/i.test(words[words.length - 1]) ? 'add' : 'delete'](words[0]);
  if (closed.size > 0)
    draft.note(
      'closed-links',
      'information',
      `Links that start closed are edges too: ${listSome([...closed], 'and')}.`,
      0,
    );
  for (const { words } of under('TAGS'))
    if (/^node$/i.test(words[0]) && words.length > 2 && draft.find(words[1]) >= 0)
      draft.set(draft.find(words[1]), 'tag', words[2]);
  for (const { words } of under('COORDINATES'))
    if (draft.find(words[0]) >= 0)
      ['x', 'y'].forEach((axis, i) => draft.set(draft.find(words[0]), axis, numberIn(words, 1 + i)));
  for (const { section } of under(...LEAKS))
    draft.note(
      'dropped-values',
      'warning',
      `The outflows under [${section}] depend on the pressure, and are no part of "demand".`,
    );
}

/** A demand is its base, times the mean of its pattern, times the model's multiplier. What flows in is kept apart. */
function readDemands(under: (...sections: string[]) => Iterable<Entry>, draft: Draft): void {
  const patterns = new Map<string, number[]>();
  for (const { words } of under('PATTERNS')) {
    const factors = patterns.get(words[0]) ?? [];
    for (let i = 1; i < words.length; i++) factors.push(Number(numberIn(words, i)));
    patterns.set(words[0], factors);
  }
  let [usual, multiplier] = ['1', 1];
  for (const { section, words } of under('OPTIONS', 'DEMANDS')) {
    if (section === 'OPTIONS' && /^patt/i.test(words[0])) usual = words.at(1) ?? usual;
    else if ((section === 'OPTIONS' ? /^dema\w* mult/i : /^multiply /i).test(words.join(' ')))
      multiplier = Number(numberIn(words, words.length - 1));
  }
  // The means of what a pattern has above 0, and below.
  const meanOf = (factors: number[], sign: number) =>
    factors.reduce((sum, factor) => sum + Math.max(0, sign * factor), 0) / factors.length;
  const means = new Map(
    [...patterns].flatMap(([id, factors]) =>
      factors.length > 0 ? [[id, [1, -1].map((sign) => meanOf(factors, sign))]] : [],
    ),
  );

  const flows = new Map<number, { base: number; demand: number; inflow: number; section: string }>();
  for (const { section, at, words } of [...under('JUNCTIONS'), ...under('DEMANDS')]) {
    draft.at = at;
    const [v, column] = [draft.find(words[0]), section === 'DEMANDS' ? 1 : 2];
    if (v < 0 && /^multiply$/i.test(words[0])) continue;
    if (v < 0)
      throw new ImportError('unknown-vertex', `This demand is for ${mentioned(words[0])}, but no node has that id.`);
    if (section === 'DEMANDS' && !flows.has(v)) continue;
    const [base, pattern] = [
      section === 'DEMANDS' || column < words.length ? Number(numberIn(words, column)) : 0,
      words.at(column + 1),
    ];
    if (pattern !== undefined && !patterns.has(pattern))
      draft.note(
        'demands',
        'warning',
        `There is no pattern ${mentioned(pattern)}, so this demand was taken as constant.`,
      );
    const [above, below] = means.get(pattern ?? usual) ?? [1, 0];
    // The categories under [DEMANDS] replace the junction's own demand.
    const known = flows.get(v);
    const flow = known?.section === section ? known : { base: 0, demand: 0, inflow: 0, section };
    flow.base += base;
    flow.demand += Math.abs(base) * multiplier * (base > 0 ? above : below);
    flow.inflow += Math.abs(base) * multiplier * (base > 0 ? below : above);
    flows.set(v, flow);
  }

  const all = [...flows.values()];
  const isScaled = all.some(({ base, demand }) => demand !== base);
  const inflows = all.filter(({ inflow }) => inflow > 0).length;
  const rounded = (flow = 0): number => Number(isScaled ? flow.toFixed(DEMAND_DECIMALS) : flow.toPrecision(15));
  for (let v = 0; v < draft.n; v++) {
    const flow = flows.get(v);
    if (flow ?? draft.missingWeight === undefined) draft.set(v, 'demand', rounded(flow?.demand));
    if (isScaled) draft.set(v, 'base_demand', rounded(flow?.base));
    if (inflows > 0) draft.set(v, 'inflow', rounded(flow?.inflow));
  }
  const fed = inflows > 0 ? ` The "inflow" at ${counted(inflows, 'junction')} is no demand.` : '';
  if (isScaled)
    draft.note('demands', 'information', `"demand" is "base_demand" times the mean of its pattern.${fed}`, 0);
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
    if (words[0].startsWith('[')) {
      const letters = words.join('').slice(1, 5).toUpperCase().padEnd(4);
      section = SECTIONS.find((name) => name.startsWith(letters)) ?? '';
      if (section === '' && !PASSED_OVER.test(letters))
        draft.note('skipped-line', 'warning', `EPANET has no section ${mentioned(line.trim())}, so it was skipped.`);
    } else if (section !== '') yield { section, at: draft.at, words };
  }
}

function readNode({ section, words }: Entry, draft: Draft): void {
  const v = draft.declare(words[0]);
  draft.set(v, 'type', section.slice(0, -1).toLowerCase());
  NODES[section]?.forEach((name, i) => draft.set(v, name, 1 + i < words.length ? numberIn(words, 1 + i) : 0));
}

function numberIn(words: readonly string[], index: number): string {
  const word = words.at(index);
  if (word !== undefined && isPlainNumber(word)) return word;
  throw new ImportError(
    'bad-number',
    `Expected a number, but found ${word === undefined ? 'the end of the line' : mentioned(word)}.`,
  );
}
