// Chooses the one reader of a file, from the options, its name and its start.
import type { ReadingOptions } from '../../problem/readingOptions';
import { askedFormat, declaredFormat, headOf, sniffFormat, withoutLeadingComments } from '../detection/detect';
import { foreignByContent } from '../detection/foreignFormats';
import { type ImportFormat, KONECT_HEADER, splitFileName } from '../detection/formats';
import { detectDialect } from '../dialects/detection/detect';
import { describeBinary, describeForeignText } from '../dialects/detection/foreign';
import { findDirectives } from '../dialects/directives/directives';
import { sampleLines } from '../dialects/detection/sample';
import { Fields, findSeparation } from '../dialects/edges/fields';
import { countHeadings } from '../dialects/edges/headings';
import { FindingLog } from '../dialects/findings';
import type { Dialect } from '../graphData';
import { Source } from '../text/source';

/** Signs of a table: an empty first title, quotes, tuples, bars, NumPy's numbers, or a first title before a separator. */
const TABLE_MARKS = /^[,;("]|\||np\.\w+\(|^(?<![^])(\t\D|[^\s\d,;]+[,;])/m;
/** The comments of NetworkX and SNAP, which say how the rows are meant. */
const TABLE_COMMENTS = /^# GMT |^#.*(\bNodes: *\d+\s+Edges:|FromNodeId)/m;
const SAMPLE_LINES = 200;

/** Null for a `.graph` text, whose reader tells its dialect. */
export function chooseFormat(name: string, bytes: Uint8Array, options: ReadingOptions): ImportFormat | Dialect | null {
  if (options.format !== undefined) return askedFormat(options.format);
  const declared = declaredFormat(name, bytes);
  if (declared && declared !== 'edge-list') return declared;
  if (options.ends) return 'edge-table';
  const head = headOf(bytes);
  const isOwn = /^m?graph$/.test(splitFileName(name).extension);
  if (!isOwn && (TABLE_COMMENTS.test(head) || KONECT_HEADER.test(head))) return 'edge-table';
  if (declared) return isPlainList(new Source(bytes), head) ? declared : 'edge-table';
  if (describeBinary(bytes) !== null || foreignByContent(withoutLeadingComments(head))) return null;
  const sniffed = sniffFormat(head);
  if (isOwn && !sniffed) return null;
  const source = new Source(bytes);
  const directives = findDirectives(source, new FindingLog(0));
  if (sniffed) return directives.some(({ keyword }) => keyword === 'format') ? null : sniffed;
  if (directives.length > 0 || describeForeignText(source) !== null) return null;

  const { dialect, rival, hasCountLine } = detectDialect(source);
  if (dialect === 'named' && /--|->|=/.test(contentOf(head).replace(/^sep=./, ''))) return null;
  // What could also be METIS gets the warning of that reader.
  if (dialect === 'edges' && !rival && !hasCountLine)
    return isPlainList(source, head, true) ? 'edge-list' : 'edge-table';
  return TABLE_MARKS.test(contentOf(head)) ? 'edge-table' : null;
}

function contentOf(head: string): string {
  return head.replace(/^[ \t]*([#%]|\/\/).*\s*/gm, '');
}

/** Whether the lines are "u v [weight]", with no header and no other columns. Only a list escapes quotation marks with a backslash. */
function isPlainList(source: Source, head: string, mayHaveTimes = false): boolean {
  if (TABLE_MARKS.test(contentOf(head)) && !head.includes('\\"')) return false;
  const lines = sampleLines(source, SAMPLE_LINES).filter(({ words }) => words.length > 0);
  const fields = new Fields(source.bytes, findSeparation(lines));
  const isNarrow = lines.every(({ start, text }) => fields.split(start).count <= 3 || text.startsWith('//'));
  // Further numbers are ignored, unless the rows could be numbered, or be those of a matrix or of an adjacency list.
  const hasTimes =
    mayHaveTimes &&
    lines.every(
      ({ isNumeric, words }) => isNumeric && words.length === lines[0].words.length && words.length + 1 < lines.length,
    ) &&
    lines.some(({ words }, row) => Number(words[0]) !== Number(lines[0].words[0]) + row);
  return (isNarrow || hasTimes) && !/\{'/.test(head) && countHeadings(source, lines, fields) === 0;
}
