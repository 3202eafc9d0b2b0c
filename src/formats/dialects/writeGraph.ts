import { concatBytes, encodeUtf8 } from '../text/bytes';
import { linesOfRules } from './directives/ruleLines';
import { isPlainly } from './detection/detect';
import { directiveLine } from './directives/directives';
import type { GraphData } from '../graphData';
import { metisLines } from './metis/write';
import { namedLines } from './named/write';
import { pinDirectives } from './directives/pins';
import { Source } from '../text/source';

/** A whole file may be longer than the longest string. */
const CHUNK_LENGTH = 2 ** 20;

/** Reading the result gives the same data. METIS has no place for coordinates: they go in a `.xyz`. */
export function writeGraph(data: GraphData, dialect: 'metis' | 'named'): Uint8Array {
  const { graph, rules, pins, extras } = data;
  const names = data.names?.some((name, v) => name !== String(v + 1)) ? data.names : null;
  // The balanced weight goes first, where other tools look for it.
  const weights = [graph.weights, ...(extras?.weights.filter((_, i) => i !== extras.balanced) ?? [])];
  const content = { ...data, names, extras: { weights, balanced: 0, metisSizes: extras?.metisSizes ?? null } };

  const directives = (texts: readonly string[]) => texts.map((text) => directiveLine(dialect, text));
  const settings = linesOfRules(rules, dialect === 'metis' ? null : names);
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
