import type { Code } from '../../src/formats/dialects/findings';
import type { ReadOptions } from '../../src/formats/dialects/graphFile';

/**
 * A text with one mistake, underlined by « and »; a part of the message; and the text after the first fix.
 * A slash stands for a line break, and ÷ for a slash.
 */
type Case = [marked: string, says: string, fixed?: string, options?: ReadOptions];

const PATH = '4 3/2/1 3/2 4/3/';

export const CASES: Record<Exclude<Code, 'more-problems'>, Case[]> = {
  'limit-exceeded': [
    ['«4000000000» 3/2/1 3/', '10 million vertices'],
    ['«4000000000» 3/', '10 million vertices'],
    ['«10000001» 1/2/1/', '10 million vertices'],
    ['3 «50000001»/2/1 3/2/', '50 million edges'],
    ['2 1 010/9007199254740991 2/«1 1»/', '2^53'],
    ['«a» weight=1e16/', '2^53'],
    ['«a» -- b weight=1e300/', '2^53'],
  ],
  'foreign-format': [
    ['«t 2 1»/v 0 0 1/v 1 0 1/e 0 1/', 't/v/e'],
    ['«t # 0»/v 0 A/v 1 B/e 0 1 x/', 't/v/e'],
    ['«»\0\0\0\x01\x02\0\0\x03', 'binary'],
    ['a -- b«\0»c/', 'NUL byte'],
    ['«graph {»/a -- b/}/', 'DOT'],
    ['«3»/1 1 2/2 2 1 3/3 1 2/', 'R-INLA'],
  ],
  'ambiguous-dialect': [
    ['«3 3»/2 3/1 3/1 2/', 'could also be an edge list', '% @format metis/3 3/2 3/1 3/1 2/'],
    ['«3 1»/1 2/2 3/', 'unfinished METIS', '# @format edges/3 1/1 2/2 3/'],
    ['«4 3»/1 2/2 3/3 4/', 'numbers of vertices and edges', '# 4 3/1 2/2 3/3 4/'],
  ],
  'ambiguous-fmt': [
    ['3 2 «100»/1 2/2 1 3/3 2/', "Chaco's", '3 2/2/1 3/2/'],
    ['3 2 «100»/1 2/2 1/2 3/3 2/', 'may have several', '3 2/2/1 3/2/'],
    ['4 6 «100»/2/1 3/2 4/3/', 'DIMACS10', PATH],
    ['3 2 «100»/5 2/7 1 3/5 2/', 'not a weight', '% @format metis/3 2 100/5 2/7 1 3/5 2/'],
  ],
  'slash-comment': [
    ['«÷÷» Zones/a -- b/', 'start with #', '# Zones/a -- b/'],
    ['a -- "b ÷÷ c" «÷÷» the bridge/', 'start with #', 'a -- "b ÷÷ c" # the bridge/'],
    [`«÷÷»1 2/${PATH}`, 'start with %', `%1 2/${PATH}`],
  ],
  'merge-conflict': [
    ['a -- b/«<<<<<<< HEAD»/b -- c/=======/b -- d/>>>>>>> other/', 'merge conflict', 'a -- b/b -- c/'],
    ['«<<<<<<< ours»/a -- b/||||||| base/a -- x/=======/a -- c/>>>>>>> theirs/', 'merge conflict', 'a -- b/'],
    [`${PATH}«>>>>>>> other»/`, 'left from', PATH],
  ],
  'rounded-weights': [['«1 2 1.5e-12»/2 3 18000.25/3 4 7/', 'rounded']],
  'unknown-directive': [
    ['«@part» 2/a -- b/', 'Did you mean @parts', '@parts 2/a -- b/'],
    ['«@max_size» 2/a -- b/', 'Did you mean @max-size', '@max-size 2/a -- b/'],
    [`% «@tolerence» 2%/${PATH}`, 'only a comment', `% @tolerance 2%/${PATH}`],
    ['«@prats» 2/a -- b/', 'Did you mean @parts', '@parts 2/a -- b/'],
    [`% «@slak» 2/${PATH}`, 'only a comment', `% @slack 2/${PATH}`],
    ['«@colour» red/a -- b/', 'The directives are'],
  ],
  'bad-directive': [
    ['@objective «sprad»/a -- b/', 'order of priority', '@objective spread/a -- b/'],
    [`% @tolerance «0,5»%/${PATH}`, 'percentage'],
    [`% @objective «keep it simple»/${PATH}`, 'read as a comment'],
    ['@max-size «5»%/a -- b/', "weights' units"],
    ['@max-size «1,500»/a -- b/', "weights' units"],
    ['@shares «1 0»/a -- b/', 'above 0'],
    ['@shares «1,5 2,5»/a -- b/', 'above 0'],
    ['@balance «VAP»/a -- b/', '@balance NAME P%'],
    ['@part «0 New York»/a -- b/', 'quotation marks'],
    ['@together «a»/a -- b/', 'two or more'],
    [`% @apart 1 «4»/${PATH}`, 'comma'],
    ['@data «..\\secret.csv»/a -- b/', "graph's folder"],
    ['@shapes «C:\\maps.json»/a -- b/', "graph's folder"],
    ['@parts «0»/a -- b/', 'whole number from 1'],
    ['«@parts»/a -- b/', 'no value'],
    ['@format «metsi»/a -- b/', 'metis|named|edges', '@format metis/a -- b/'],
    ['@slack «-1»%/a -- b/', 'percentage'],
    ['@pin «a»/a -- b/', '@pin VERTEX PART'],
    ['@pin a «0» b 1/a -- b/', 'comma'],
  ],
  'repeated-directive': [['@parts 2/«@parts» 3/a -- b/', 'first counts', '@parts 2/a -- b/']],
  'unknown-vertex': [
    ['depot -- b/@apart b, «depto»/', 'to keep apart', 'depot -- b/@apart b, depot/'],
    ['depot -- b/@pin «depto» 0/', 'Did you mean "depot"', 'depot -- b/@pin depot 0/'],
    [`${PATH}% @pin «2-5» 0/`, 'from 1 to 4', PATH],
  ],
  'pin-conflict': [['a -- b/@pin a 0/@pin «a» 1/', 'impossible', 'a -- b/@pin a 0/']],
  'bad-number': [
    ['4 3/2/1 «x»/2 4/3/', 'Did you mean 3', PATH],
    ['4 3/2/1 3 «end»/2 4/3/', 'neighbour of vertex 2', PATH],
    ['3 2 1/2 «x»/1 5 3 1/2 1/', 'edge weight', '3 2 1/2 5/1 5 3 1/2 1/'],
    ['a weight=«1,5»/', 'vertex weight', 'a weight=1.5/'],
    ['a,b,1/b,c,«#REF!»/', 'edge weight'],
    ['a;b;1/b;c;«2,5»/', 'edge weight', 'a;b;1/b;c;2.5/'],
  ],
  'negative-weight': [
    ['3 2 010/«-4» 2/1 1 3/1 2/', 'negative', '3 2 010/4 2/1 1 3/1 2/'],
    ['3 2 1/2 «-4»/1 -4 3 1/2 1/', 'above 0', '3 2 1/2 4/1 4 3 1/2 1/'],
    ['a -- b weight=«-2»/', 'negative', 'a -- b weight=2/'],
  ],
  'zero-edge-weight': [['3 2 1/2 «0»/1 0 3 1/2 1/', 'above 0', '3 2 1/2 1/1 1 3 1/2 1/']],
  'missing-weight': [
    ['3 2 1/2 7/1 7 «3»/2 5/', 'no edge weight', '3 2 1/2 7/1 7 3 5/2 5/'],
    ['3 2 1/2 7/«1 3 5»/2 5/', 'a number too few', '3 2 1/2 7/1 7 3 5/2 5/'],
    ['3 2 010/4 2/«»/4 2/', 'too short', '3 2 010/4 2/1 1 3/4 2/'],
  ],
  'unequal-weights': [
    ['3 2 1/2 7/1 «8» 3 5/2 5/', '7 on line 2', '3 2 1/2 7/1 7 3 5/2 5/'],
    ['a -- b weight=1/b -- a weight=«2»/', '1 on line 1', 'a -- b weight=1/b -- a weight=1/'],
    ['a b 1/b a «2»/', '1 on line 1', 'a b 1/b a 1/'],
  ],
  'no-such-weight': [
    ['«3 2 010 2»/1 2 2/1 2 1 3/1 2 2/', 'has 2 weights', undefined, { weight: 3 }],
    ['# @weight «population»/a b/b c/', 'no .population'],
  ],
  'several-weights': [
    ['«3 2 010 2»/1 2 2/1 2 1 3/1 2 2/', 'only the first', '% @weight 1/3 2 010 2/1 2 2/1 2 1 3/1 2 2/'],
  ],
  'self-loop': [
    ['4 3/2/1 «2» 3/2 4/3/', 'lists itself', PATH],
    ['a -- b/c -- «c»/', 'joined to itself', 'a -- b/c/'],
    ['a b/b «b»/', 'joined to itself', 'a b/'],
  ],
  'repeated-edge': [
    ['4 3/2/1 3 «3»/2 4/3/', 'more than once', PATH],
    ['a -- b/b -- «a» # again/', 'line 1', 'a -- b/# again/'],
    ['a -- b, c, «b»/', 'line 1', 'a -- b, c/'],
    ['a b/b a/a «b»/', 'line 1', 'a b/b a/'],
  ],
  'bad-header': [
    ['«4»/2/1 3/2 4/3/', 'number of edges', PATH],
    ['4 «x»/2/1 3/2 4/3/', 'number of edges', PATH],
    ['4 3 «2»/2/1 3/2 4/3/', 'fmt', PATH],
    ['4 3 0 «2»/2/1 3/2 4/3/', 'no ncon', PATH],
    ['4 3 10 «4000000000»/9 2/9 1 3/9 2 4/9 3/', 'ncon', '4 3 010/9 2/9 1 3/9 2 4/9 3/'],
    ['«4 3»/9 2/9 1 3/9 2 4/9 3/', 'hold vertex weights', '4 3 010/9 2/9 1 3/9 2 4/9 3/'],
    ['4 3 «010»/2/1 3/2 4/3/', 'hold no weights', PATH],
  ],
  'bad-separator': [['4 3/2/1«,» 3/2 4/3/', 'with spaces', PATH]],
  'edge-count': [['4 «5»/2/1 3/2 4/3/', 'hold 3', PATH]],
  'doubled-edge-count': [['4 «6»/2/1 3/2 4/3/', 'counts once', PATH]],
  'missing-lines': [
    ['«5» 3/2/1 3/2 4/3/', 'blank line', PATH],
    ['«4» 3/2/1 3/2 4/', 'vertex 4 is missing', PATH],
    ['5 4/2/1 3/«3 5»/4/', 'vertex 3 is missing above', '5 4/2/1 3/2 4/3 5/4/'],
    ['5 4/2/1 3/2 4/«4»/', 'vertex 4 is missing above', '5 4/2/1 3/2 4/3 5/4/'],
    ['«5» 5/2 5/1 3/', 'If this file is an edge list'],
    ['«9999999» 1/9999999/', 'only 1'],
  ],
  'extra-lines': [
    ['«3» 2/2/1 3/2 4/3/', 'lines for 4', PATH],
    [`${PATH}«the end»/`, 'more than that', `${PATH}% the end/`],
    ['5 4/2/1 3/«1 3»/2 4/3 5/4/', 'more than that', '5 4/2/1 3/% 1 3/2 4/3 5/4/'],
  ],
  'one-way-edge': [
    ['4 3/2 «4»/1 3/2 4/3/', 'vertex 4 does not list 1', '4 4/2 4/1 3/2 4/3 1/'],
    ['4 3/«2»//2 4/3/', 'Vertices 1 and 3 list 2', PATH],
    ['4 3/«4»/1 3/2 4/3/', 'Did you mean 2', PATH],
  ],
  'neighbour-out-of-range': [
    ['4 3/2 «9»/1 3/2 4/3/', 'from 1 to 4', PATH],
    ['4 3/2/1 3/2 «0»/3/', 'Did you mean 4', PATH],
    ['4 3/«-1» 2/1 3/2 4/3/', 'no vertex -1', PATH],
  ],
  'zero-based': [['4 3/1/«0» 2/1 3/2/', 'count from 0', PATH]],
  'repeated-name': [['2 1/% @name a/2/% @name «a»/1/', 'both called']],
  'gpmetis-encoding': [['«4 3»/2/1 3/2 4/3/', 'byte-order mark', undefined, { encoding: 'utf8bom' }]],
  'gpmetis-line-ends': [['«2 1»\r2\r1\r', 'CR alone', '2 1/2/1/']],
  'gpmetis-comment': [
    [`«#» A path/${PATH}`, 'column 1', `% A path/${PATH}`],
    ['4 3/2/  «%» middle/1 3/2 4/3/', 'column 1', '4 3/2/% middle/1 3/2 4/3/'],
  ],
  'gpmetis-directive': [[`«@»parts 2/${PATH}`, 'Put %', `% @parts 2/${PATH}`]],
  'gpmetis-title': [
    [`«My path»/${PATH}`, 'title', `% My path/${PATH}`],
    [`«2020 census»/${PATH}`, 'title', `% 2020 census/${PATH}`],
  ],
  'gpmetis-blank-line': [
    [`«/»${PATH}`, 'above the header', PATH],
    ['4 3/2/«/»1 3/2 4/3/', 'for a vertex', PATH],
  ],
  'gpmetis-space': [['4 3/2/1«\u00a0»3/2 4/3/', 'non-breaking', PATH]],
  'gpmetis-decimal': [['3 2 010/«1.5» 2/2 1 3/0.25 2/', 'whole numbers', '% @decimals 2/3 2 010/150 2/200 1 3/25 2/']],
  'gpmetis-overflow': [['«3 2 010»/3000000000 2/1 1 3/1 2/', '32-bit']],
  'gpmetis-no-edges': [['2 «0»///', 'without edges']],
  'expected-name': [
    ['a -- b/b «--»/', 'after "--"', 'a -- b/b/'],
    ['a -- b/«weight»=3/', 'the attribute'],
    ['a,b/b,«,»3/', 'u v [weight]'],
  ],
  'unexpected-text': [
    ['a -- Main «St» -- b/', 'quotation marks', 'a -- "Main St" -- b/'],
    ['a -- b «3»/', 'weight=2', 'a -- b weight=3/'],
    ['a weight=2 «--» b/', 'Attributes come last'],
  ],
  'unclosed-quote': [
    ['a -- «"Main St -- b»/', 'closing', 'a -- "Main St" -- b/'],
    ['a b/b «"c»/', 'closing'],
  ],
  'bad-edge-mark': [
    ['a «->» b/', 'no direction', 'a -- b/'],
    ['😀 «—» b/', 'no direction', '😀 -- b/'],
  ],
  'unknown-attribute': [['a «wieght»=2/', 'Did you mean weight', 'a weight=2/']],
  'bad-attribute': [
    ['a at=«1»/', 'at=0.5,2'],
    ['a -- b «at»=1,2/', 'line of its own'],
  ],
  'conflicting-attribute': [['a weight=1/a «weight=2»/', 'another weight']],
  'similar-names': [
    ['depot -- a/«Depot» -- b/b -- c, Depot2/', 'only by case', 'depot -- a/depot -- b/b -- c, Depot2/'],
  ],
  'skipped-line': [
    ['«source,target»/a,b/', 'heading', '# source,target/a,b/'],
    ['«Delivery zones»/a -- b/', 'title', '# Delivery zones/a -- b/'],
  ],
  'lone-vertex': [['a b/b c/«d»/', 'stands alone']],
  'odd-id': [
    ['0 1/«1.0» 2/', 'not spelt as 1'],
    [`${Array.from({ length: 30 }, (_, v) => `${v} ${v + 1}/`).join('')}5 «1O»/`, 'not a whole number'],
  ],
  'extra-columns': [['a b 1 «2001»/b c 1 2002/', 'ignored']],
  'bad-coordinates': [
    ['«4 3»/2/1 3/2 4/3/', '3 positions for 4', undefined, { xyz: '0 0\n1 0\n2 0\n' }],
    ['«4 3»/2/1 3/2 4/3/', 'line 2', undefined, { xyz: '0 0\n1 x\n2 0\n3 0\n' }],
  ],
  'bad-population': [['«a b»/b c/', 'no line for "c"', undefined, { weight: 'population', population: 'a 1\nb 2\n' }]],
  'unused-population': [['«a b»/', '@weight population', '# @weight population/a b/', { population: 'a 1\nb 2\n' }]],
};
