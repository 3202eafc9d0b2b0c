// What the titles of a table's columns say about the ends of its edges.

/** Two columns, counted from 0. */
export type Pair = readonly [source: number, target: number];

const SUFFIX = '(_?(node|vertex|bus))?(_?id)?$';
/** The usual titles. A family comes before those whose words may also mean times or ranges. */
const FAMILIES = [
  ['source|src', 'target|dst|dest|destination', 0],
  ['(node|vertex|id)_?(1|a)', '(node|vertex|id)_?(2|b)', 1],
  ['from|f_?bus', 'to|t_?bus', 1],
  ['origin', 'dest|destination', 1],
  ['tail', 'head', 1],
  ['u', 'v', 1],
  ['start', 'end', 2],
] as const;
const USUAL = FAMILIES.map(([source, target, rank]) => ({
  source: new RegExp(`^(${source})${SUFFIX}`),
  target: new RegExp(`^(${target})${SUFFIX}`),
  rank,
}));
const MIXED_RANK = 3;

/** Words that tell two otherwise equal titles apart, as in zip_a and zip_b, or src_GEOID and nbr_GEOID. */
const SOURCE_WORD =
  /^(source|src|from|start|origin|orig|tail|left|parent|first|focal|[afiosux01]|von|quelle|de|origen|origine|desde|van|da|от|откуда)$/;
const TARGET_WORD =
  /^(target|tgt|dst|dest|destination|to|end|head|right|child|second|nbr|neighbou?r|neighbou?ring|adj|adjacent|other|[bdjtvy12]|nach|bis|ziel|à|vers|destino|hasta|naar|до|куда)$/;
/** The other end of whatever the column before it holds. */
const PARTNER = /^(neighbou?r|nbr|friend|partner)$/;
/** Titles that hardly name a vertex themselves. */
const COMMON_NOUN =
  /^(name|node|vertex|id|geoid|fips|code|county|city|town|state|country|tract|zone|region|area|station|stop|airport|person|user|friend|follower|sender|receiver|recipient|author|actor|character|gene|protein|employee|manager|type|kind|label|note)$/;
const MEASURE =
  /^(weight|value|w|cost|length|len|distance|dist|km|miles|count|total|freq|frequency|score|rating|rate|capacity|flow|volume|amount|time|timestamp|date|year|month|day|hour|duration|minutes|speed|lanes|lat|latitude|lon|lng|long|longitude|pop|population|age|area|perimeter)$/;
const INDEX =
  /^(|unnamed_?\d*|index|idx|(edge|link|line|branch|arc|row|segment|pipe)?_?(id|no|nr|num|number|key)?|fid|oid|objectid|uid|gid)$/;
const WEIGHT = /^(weight|value|w)$/;
const NEIGHBOURS = /(^|_)(neighbou?rs?|nbrs?|adjacent|adjacency|adjacencies|adj|borders|links|connections)(_|$)/;

/** The pairs with the usual titles, such as source and target; of several kinds, only the likeliest. */
export function usualPairs(titles: readonly string[]): Pair[] {
  const names = titles.map((title) => plainTitle(title).replace(/_(?=[12]$)/, ''));
  const withRole = (role: 'source' | 'target') =>
    names.flatMap((name, column) => (USUAL.some((family) => family[role].test(name)) ? [column] : []));
  const targets = withRole('target');
  const ranked = withRole('source').flatMap((source) =>
    targets.map((target) => {
      const family = USUAL.find((known) => known.source.test(names[source]) && known.target.test(names[target]));
      const suffixOf = (column: number): string => /(node|vertex|bus)?_?(id)?$/.exec(names[column])?.[0] ?? '';
      const rank = family && suffixOf(source) === suffixOf(target) ? family.rank : MIXED_RANK;
      return { pair: [source, target] as const, rank };
    }),
  );
  const best = ranked.reduce((least, { rank }) => Math.min(least, rank), MIXED_RANK);
  return ranked.filter(({ rank }) => rank === best).map(({ pair }) => pair);
}

/** The pairs of titles that are alike but for a word that tells the two ends apart. */
export function twinPairs(titles: readonly string[]): Pair[] {
  const words = titles.map(wordsOfTitle);
  const stems = (column: number, role: RegExp): string[] =>
    words[column].flatMap((word, i) => (role.test(word) ? [words[column].toSpliced(i, 1).join('_')] : []));
  const columns = [...titles.keys()].filter((column) => !isMeasure(titles[column]) && words[column].length > 0);
  return columns.flatMap((source) => {
    const own = [...stems(source, SOURCE_WORD), words[source].join('_')];
    return columns
      .filter(
        (target) =>
          target !== source &&
          (stems(target, TARGET_WORD).some((stem) => own.includes(stem)) ||
            (target === source + 1 && PARTNER.test(words[target].join('_')))),
      )
      .filter(
        (target) =>
          source < target || !stems(source, TARGET_WORD).some((stem) => stems(target, SOURCE_WORD).includes(stem)),
      )
      .filter((target) => !/^[xy]_?\d*$/.test(plainTitle(titles[target])))
      .map((target): Pair => [source, target]);
  });
}

/** Whether the words are of the kind that head a column. A single letter or a numbered word may well be a vertex. */
export function isTitleLike(title: string): boolean {
  const isKnown = (word: string): boolean =>
    word.length > 1 && [SOURCE_WORD, TARGET_WORD, COMMON_NOUN, MEASURE, NEIGHBOURS].some((known) => known.test(word));
  const words = wordsOfTitle(title);
  return words.length > 0 && words.every(isKnown);
}

/** Whether the title is that of an amount, a time or a position. */
export function isMeasure(title: string): boolean {
  const words = wordsOfTitle(title);
  return (
    words.some((word) => MEASURE.test(word) && word !== 'area') && !words.some((word) => /^(id|code|name)$/.test(word))
  );
}

/** Whether the title is that of a code, a name or a row's number. COVID and GRID only happen to end as PRECID does. */
export function isIdTitle(title: string): boolean {
  const words = wordsOfTitle(title).filter((word) => !/^\d+$/.test(word));
  const last = words.at(-1) ?? '';
  return (
    /^(id|fid|objectid|geoid|name|code|fips)$/.test(words.at(0) ?? '') ||
    /^(key|index|idx|unnamed|column|label|no|nr|idnum|zip|zcta|uuid|iso|ags|insee)$/.test(last) ||
    /(code|fips\w*|fp|gnis|tractce|(?<!cov|gr|pa|val|am|flu|sol|liqu|br|rap|ac)id)$/.test(last)
  );
}

export function isIndexTitle(title: string): boolean {
  return INDEX.test(plainTitle(title));
}

export function isWeightTitle(title: string): boolean {
  return WEIGHT.test(plainTitle(title));
}

export function isNeighboursTitle(title: string): boolean {
  return NEIGHBOURS.test(wordsOfTitle(title).join('_'));
}

function plainTitle(title: string): string {
  return title
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, '_')
    .replace(/^_|_$/g, '');
}

export function wordsOfTitle(title: string): string[] {
  return (
    title
      .slice(0, 200)
      .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
      .toLowerCase()
      .match(/\p{L}+|\d+/gu) ?? []
  );
}
