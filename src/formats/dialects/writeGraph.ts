import { concatBytes, encodeUtf8 } from '../text/bytes';
import { linesOfRules } from './directives/ruleLines';
import { isPlainly } from './detection/detect';
import { directiveLine } from './directives/directives';
import type { GraphData } from '../graphData';
import { metisLines } from './metis/write';
import { namedLines } from './named/write';
import { pinDirectives } from './directives/pins';
import { quoteName } from '../text/names';
import { Source } from '../text/source';

/** A whole file may be longer than the longest string. */
const CHUNK_LENGTH = 2 ** 20;

export interface DataLine {
  readonly path: string;
  readonly key?: string;
  readonly sheet?: string;
}

/** What follows `@data`. */
export function dataWords({ path, key, sheet }: DataLine): string {
  const words = sheet === undefined ? [path, key] : [path, key ?? '', sheet];
  return words.flatMap((word) => (word === undefined ? [] : quoteName(word))).join(' ');
}

/** What `@data`, `@shapes` and `@weight` are to say. */
export interface FilesBeside {
  readonly tables?: readonly DataLine[];
  readonly missingWeight?: number;
  readonly data?: string;
  readonly shapes?: string;
  /** The column of `data` that holds the weights, which are then left out of the text. */
  readonly weight?: string;
}

/** Reading the result gives the same data. METIS has no place for coordinates: they go in a `.xyz`. */
export function writeGraph(data: GraphData, dialect: 'metis' | 'named', beside: FilesBeside = {}): Uint8Array {
  const { graph, rules, pins, extras } = data;
  const names = data.names?.some((name, v) => name !== String(v + 1)) ? data.names : null;
  // The balanced weight goes first, where other tools look for it.
  const order = [extras?.balanced ?? 0, ...(extras?.weights.keys() ?? [])].filter(
    (i, at, all) => all.indexOf(i) === at,
  );
  const own =
    beside.weight === undefined
      ? data
      : { ...data, graph: { ...graph, weights: graph.weights.map(() => 1) }, weightDecimals: 0 };
  const weights = [own.graph.weights, ...(own === data ? order.slice(1).flatMap((i) => extras?.weights[i] ?? []) : [])];
  const balance = rules.balance?.map((further) => {
    const moved = /^\d+$/.test(further.weight) ? order.indexOf(Number(further.weight) - 1) : -1;
    return moved < 0 ? further : { ...further, weight: String(moved + 1) };
  });
  const content = { ...own, names, extras: { weights, balanced: 0, metisSizes: extras?.metisSizes ?? null } };

  const directives = (texts: readonly string[]) => texts.map((text) => directiveLine(dialect, text));
  const files = [
    ...[...(beside.tables ?? []), ...(beside.data === undefined ? [] : [{ path: beside.data }])].map(
      (table) => `@data ${dataWords(table)}`,
    ),
    beside.shapes === undefined ? [] : `@shapes ${quoteName(beside.shapes)}`,
    beside.weight === undefined ? [] : `@weight ${quoteName(beside.weight)}`,
    beside.missingWeight === undefined ? [] : `@missing-weight ${beside.missingWeight}`,
  ].flat();
  const settings = [...linesOfRules({ ...rules, balance }, dialect === 'metis' ? null : names), ...files];
  const numbers = () => Array.from({ length: graph.n }, (_, v) => String(v + 1));
  const pinLines = pins.length === 0 ? [] : pinDirectives(pins, dialect === 'metis' ? null : (names ?? numbers()));
  const bytes = toBytes(
    directives(settings),
    (dialect === 'metis' ? metisLines : namedLines)(content),
    directives(pinLines),
  );
  // Vertex sizes bring fmt 100, which means something else to other tools.
  const isPlain = !(dialect === 'metis' && extras?.metisSizes) && isPlainly(dialect, new Source(bytes));
  return isPlain ? bytes : concatBytes([toBytes(directives([`@format ${dialect}`])), bytes]);
}

function toBytes(...sections: Iterable<string>[]): Uint8Array {
  const chunks: Uint8Array[] = [];
  let text = '';
  for (const section of sections) {
    for (const line of section) {
      text += `${line}\n`;
      if (text.length < CHUNK_LENGTH) continue;
      chunks.push(encodeUtf8(text));
      text = '';
    }
  }
  return concatBytes([...chunks, encodeUtf8(text)]);
}
