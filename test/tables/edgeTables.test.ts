import { describe, expect, test } from 'vitest';
import { estimateCounts } from '../../src/formats/dialects/detection/crowding';
import { openBytes } from '../../src/formats/import/importFile';
import { dataOf, edgesOf, placesOf, read } from '../interchange/support';

/** A slash stands for a line break. */
const table = (text, options?) => read('edge-table', text.replaceAll('/', '\n'), options);
const PATH = ['a-b', 'b-c', 'c-d'];

describe('the ends', () => {
  test.each([
    ['id,name1,name2/7,a,b/8,b,c/9,c,d', PATH],
    ['Source,Target,Start,End/a,b,1990,1995/b,c,1995,1999/c,d,1999,2001', PATH],
    ['source,from,to/survey,a,b/survey,b,c/map,c,d', PATH],
    ['from_id,to_id,from_name,to_name/a,b,A,B/b,c,B,C/c,d,C,D', PATH],
    ['line,colour,this,that/U1,red,a,b/U1,red,b,c/U2,blue,c,d', PATH],
    ['"from" "to"/"1" "a" "b"/"2" "b" "c"/"3" "c" "d"', PATH],
    [',0,1/0,a,b/1,b,c/2,c,d', PATH],
    ['0,a,b/1,b,c/2,c,d', PATH],
    ['#node1\tnode2/a\tb/b\tc/c\td', PATH],
    ['source,target/a,b/b,c/source,target/c,d', PATH],
    ['source,target,km/name,name,km/a,b,1/b,c,2/c,d,3', PATH],
    ['source,target/source,a/a,target', ['a-source', 'a-target']],
    ['id,parent,weight/2,1,5/3,1,6/4,3,7', ['1-2:5', '1-3:6', '3-4:7']],
    ['from,to/1,2.0/2,3.0', ['1-2', '2-3']],
    ['1 2 5 1041379200/2 3 6 1041379300/3 1 7 1041379400', ['1-2', '1-3', '2-3']],
    ['a b 1,5/b c 2,25', ['a-b:1.5', 'b-c:2.25']],
    ['Hill, Ann|Dunn, Eve/Dunn, Eve|Fox, Gil', ['Dunn, Eve-Fox, Gil', 'Dunn, Eve-Hill, Ann']],
    ['New York,Boston/San Jose,Boston,3', ['Boston-New York:1', 'Boston-San Jose:3']],
    ["(0, 0),(0, 1),{'colour': 'red', 'weight': 2}", ['(0, 0)-(0, 1):2']],
    ['(np.int64(0), np.int64(0)) (0, 1) {}/(0, 0) (1, 0) {}', ['(0, 0)-(0, 1)', '(0, 0)-(1, 0)']],
  ])('%s', (text, edges) => expect(edgesOf(table(text).data)).toEqual(edges));

  test('are always named', () => {
    expect(table('OID_,src_GEOID,nbr_GEOID,LENGTH,NODES/1,7,8,2.5,0').diagnostics[0]).toMatchObject({
      code: 'table-columns',
      message: expect.stringContaining('"src_GEOID" and "nbr_GEOID". The first edge is from "7" to "8"'),
    });
  });

  const TWO_READINGS = 'kante,hier,dort/1,2,3/2,3,4/3,4,1/4,1,3';

  test('are not guessed where two readings remain', () => {
    expect(table(TWO_READINGS)).toMatchObject({
      data: null,
      needs: 'ends',
      choices: { columns: ['kante', 'hier', 'dort'] },
      diagnostics: [
        { code: 'ambiguous-ends', message: expect.stringContaining('--ends hier,dort or --ends kante,hier') },
      ],
    });
  });

  test.each([[['HIER', 'dort']], [['2', '3']]])('may be given as %j', (ends) => {
    expect(edgesOf(table(TWO_READINGS, { ends }).data)).toEqual(['1-3', '1-4', '2-3', '3-4']);
  });

  test('that are given make their row the header', () => {
    expect(edgesOf(table('0,1/0,2/2,1', { ends: ['0', '1'] }).data)).toEqual(['0-2', '1-2']);
    expect(placesOf(table('from,to/a,b', { ends: ['form', 'to'] }))).toEqual(['1:1 no-such-column']);
  });
});

describe('edge weights', () => {
  test.each([
    ['a;b;1.200/b;c;2,5', [1200, 2.5]],
    ['a;b;1.200.000/b;c;1.500', [1200000, 1500]],
    ["a;b;1 200,5/b;c;1'300", [1200.5, 1300]],
    ['a,b,"1,200"/b,c,"0,5"', [1.2, 0.5]],
    ['a,b,１２/b,c,3', [12, 3]],
    ['a,b,1.200/b,c,3.000', [1.2, 3]],
  ])('%s', (text, [first, second]) => {
    const imported = table(text);
    expect([edgesOf(imported.data), placesOf(imported)]).toEqual([[`a-b:${first}`, `b-c:${second}`], []]);
  });

  test('a mark that nothing settles gets a warning', () => {
    const imported = table('a,b,3/b,c,"1,200"');
    expect([edgesOf(imported.data), placesOf(imported)]).toEqual([['a-b:3', 'b-c:1200'], ['2:1 ambiguous-number']]);
  });

  test('come from the column that is asked for', () => {
    const text = 'from,to,km,weight/a,b,12,3/b,c,0,4';
    expect(edgesOf(table(text.replace(',0,', ',9,'), { edgeWeight: 'KM' }).data)).toEqual(['a-b:12', 'b-c:9']);
    expect(edgesOf(table(text, { edgeWeight: 'none' }).data)).toEqual(['a-b', 'b-c']);
    expect(placesOf(table(text, { edgeWeight: 'km' }))).toEqual(['3:1 bad-number']);
    expect(placesOf(table(text, { edgeWeight: 'miles' }))).toEqual(['1:1 no-such-column']);
  });
});

describe('matrices and lists', () => {
  test.each([
    ['0 1 0 0/1 0 1 0/0 1 0 1/0 0 1 0', ['1-2', '2-3', '3-4']],
    ['a,b,c/0,2,0/2,0,3/0,3,0', ['a-b:2', 'b-c:3']],
    [',a,b,c/c,0,1,0/a,0,1,0/b,1,0,1', ['a-b', 'b-c']],
    ['"",X1,X2,X3/1,0,1,0/2,1,0,1/3,0,1,0', ['1-2', '2-3']],
    ['id,neighbors/a,b/b,a;c/c,b;d/d,c', PATH],
    [`id,name,neighbours/a,A,"['b']"/b,B,"['a', 'c']"/c,C,"['b', 'd']"/d,D,"['c']"`, PATH],
    ['neighbors,id/b,a/a;c,b/b;d,c/c,d', PATH],
    ['node,neighbor1,neighbor2/a,b,/b,a,c/c,b,d/d,c,NA', PATH],
    ["a 1/b {'weight': 2}/b 1/c {}/c 0", ['a-b:2', 'b-c:1']],
  ])('%s', (text, edges) => expect(edgesOf(table(text).data)).toEqual(edges));

  test.each([
    [',a,b,c,d/a,0,1,0,0/b,1,0,1,0/c,0,1,0,1', '1:1 not-a-graph'],
    ['1 2 3/2 3/3 4 1/4 1', '1:1 ambiguous-ends'],
  ])('%s is refused', (text, place) => expect(placesOf(table(text))).toEqual([place]));
});

test.each([
  ['id,weight,neighbors/a,1,b/b,2,a;c/c,3,b/Total,6,', '5:1 odd-id'],
  ['1,2/2,3/3,NA', '3:1 odd-id'],
  ['01,2/2,3/3,1', '3:1 similar-names'],
  ['4 3/1 2/2 3/2 4', '1:1 possible-header'],
  ['0,1/2,3/3,4', '1:1 possible-header'],
  ['target,weight/a,1/b,2', '1:1 not-a-graph'],
  ['a b/#c a/b d', '2:1 possible-edge'],
  ['from,to/a,"b"c/b,d', '2:1 bad-syntax'],
])('%s gives %s', (text, place) => expect(placesOf(table(text))).toEqual([place]));

describe('code pages', () => {
  const csv = (hex) => Buffer.concat([Buffer.from('source,target\n'), Buffer.from(hex, 'hex')]);

  test.each([
    ['windows-1251', 'cceef1eae2e02cd2e2e5f0fc', ['Москва', 'Тверь']],
    ['koi8-r', 'edcfd3cbd7c12cf4d7c5d2d8', ['Москва', 'Тверь']],
    ['ibm866', '8caee1aaa2a02c92a2a5e0ec', ['Москва', 'Тверь']],
    ['gbk', 'b1b1bea92cd6a3d6dd', ['北京', '郑州']],
    ['big5', 'a578a55f2cb0aab6af', ['台北', '高雄']],
    ['shift_jis', '938c8b9e2c82b382a282bd82dc', ['東京', 'さいたま']],
    ['euc-jp', 'c5ecb5fe2ca4b5a4a4a4bfa4de', ['東京', 'さいたま']],
    ['euc-kr', 'bcadbfef2cbacebbea', ['서울', '부산']],
    ['windows-1252', '5afc726963682c426573616ee76f6e', ['Zürich', 'Besançon']],
    ['windows-1250', 'a3f3649f2c476461f1736b', ['Łódź', 'Gdańsk']],
  ])('%s is guessed, with a message, and may be given', (encoding, hex, names) => {
    const guessed = read('edge-table', csv(hex));
    expect([guessed.data.names, guessed.choices.encodings[0].name]).toEqual([names, encoding]);
    expect(guessed.diagnostics[0].message).toContain('--encoding');
    const given = read('edge-table', csv(hex), { encoding });
    expect([given.data.names, placesOf(given)]).toEqual([names, []]);
  });

  test("Python's names serve, and an unknown one is refused", async () => {
    expect(dataOf('edge-table', csv('bcadbfef2c61'), { encoding: 'cp949' }).names).toEqual(['서울', 'a']);
    expect(placesOf(await openBytes(Buffer.from('a,b'), 'e.csv', { encoding: 'klingon' }))).toEqual([
      '1:1 bad-encoding',
    ]);
  });
});

test('the estimate that refuses a long list early counts an edge once, whichever way it is listed', () => {
  const rows = Array.from({ length: 100_000 }, (_, e) => [`v${e % 20_000}`, `"w, ${Math.floor(e / 7)}"`]);
  const text = [...rows, ...rows.map((row) => row.toReversed())].map((row, i) => `${i},${row.join()}\n`).join('');
  const { edges, vertices } = estimateCounts(Buffer.from(text), ',', [1, 2]);
  expect(edges / 100_000).toBeCloseTo(1, 1);
  expect(vertices / 34_286).toBeCloseTo(1, 1);
});
