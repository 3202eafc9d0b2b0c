// Recognises other formats that turn up under the name .graph, so that none is misread as one of ours.
import { sniffFormat, withoutLeadingComments } from '../../detection/detect';
import { foreignByContent, foreignMessage } from '../../detection/foreignFormats';
import { FORMATS } from '../../detection/formats';
import { Source } from '../../text/source';

/** Enough of a file to tell. */
const HEAD_BYTES = 4096;

const IMPORT = 'Run "Evenpart: Import Graph" or `evenpart convert` on it';
const EXPORT = 'Export it from its own tool as an edge list or in METIS format';

/** Each pattern is tried on the text with its leading comments and blank lines removed. */
const TEXT_FORMATS: readonly (readonly [pattern: RegExp, name: string, advice: string])[] = [
  [
    /^t[ \t]+[#\d][^\r\n]*\s+v[ \t]+\d+[ \t]+\S|^t[ \t]+\d+[ \t]+\d+\s*$/,
    'the t/v/e text of subgraph-matching tools',
    EXPORT,
  ],
  [
    /^0[ \t]*[\r\n]+\d+[ \t]+\d+[ \t]*[\r\n]+[01][ \t]+[01]{3}\s/,
    "a graph in Scotch's format",
    'Convert it with gcv -is -oc',
  ],
];

/** The message for a file whose start shows that it is no text, or null. */
export function describeBinary(input: string | Uint8Array): string | null {
  const head = new Source(input.slice(0, HEAD_BYTES)).bytes;
  if (head[0] === 0x1f && head.subarray(1, 4).includes(0x08))
    return `This is a gzip archive, not graph text. ${IMPORT}.`;
  let controls = 0;
  for (const byte of head) if (byte < 0x09 || (byte > 0x0d && byte < 0x20 && byte !== 0x1a)) controls++;
  if (controls <= Math.max(2, head.length / 20)) return null;
  return `This is a binary file, such as WebGraph's BVGraph or a serialised graph, not graph text. ${EXPORT}.`;
}

/** The message for a text in another format, or null. */
export function describeForeignText(source: Source): string | null {
  const head = source.text({ start: 0, end: HEAD_BYTES });
  const message = (name: string, advice: string) =>
    `This is ${name}, not METIS, a named graph or an edge list. ${advice}.`;
  const content = withoutLeadingComments(head);
  const foreign = foreignByContent(content);
  if (foreign) return foreignMessage(foreign);
  const format = sniffFormat(head);
  if (format) return message(FORMATS[format].label, IMPORT);
  for (const [pattern, name, advice] of TEXT_FORMATS) if (pattern.test(content)) return message(name, advice);
  return isNeighbourFile(content) ? message('an R-INLA neighbour file', EXPORT) : null;
}

/** The number of vertices alone on a line, then lines of `id count neighbours`. */
function isNeighbourFile(content: string): boolean {
  const [first, ...lines] = content.split(/[\r\n]+/, 6).map((line) => line.trim().split(/\s+/).map(Number));
  const whole = lines.slice(0, -1);
  const isRow = ([id, count, ...neighbours]: number[], index: number) =>
    (id === index || id === index + 1) && count === neighbours.length;
  return first.length === 1 && first[0] > 0 && whole.length >= 2 && whole.every(isRow);
}
