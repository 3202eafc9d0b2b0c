// Chooses the one reader of a file, from the options, its name and its start.
import type { ReadingOptions } from '../../problem/readingOptions';
import { askedFormat, declaredFormat, headOf, sniffFormat, withoutLeadingComments } from '../detection/detect';
import { foreignByContent } from '../detection/foreignFormats';
import { type ImportFormat, splitFileName } from '../detection/formats';
import { detectDialect } from '../dialects/detection/detect';
import { describeBinary, describeForeignText } from '../dialects/detection/foreign';
import { findDirectives } from '../dialects/directives/directives';
import { FindingLog } from '../dialects/findings';
import type { Dialect } from '../graphData';
import { Source } from '../text/source';

/** Signs of a table: an empty first title, quotes, tuples, bars, NumPy's numbers, or a first title before a separator. */
const TABLE_MARKS = /^[,;("]|\||np\.\w+\(|^(?<![^])(\t\D|[^\s\d,;]+[,;])/m;
const NETWORKX_STAMP = /^# GMT /m;

/** Null for a `.graph` text, whose reader tells its dialect. */
export function chooseFormat(name: string, bytes: Uint8Array, options: ReadingOptions): ImportFormat | Dialect | null {
  if (options.format !== undefined) return askedFormat(options.format);
  const declared = declaredFormat(name, bytes);
  if (declared) return declared;
  if (options.ends) return 'edge-table';
  const head = headOf(bytes);
  if (describeBinary(bytes) !== null || foreignByContent(withoutLeadingComments(head))) return null;
  const sniffed = sniffFormat(head);
  if (!sniffed && /^m?graph$/.test(splitFileName(name).extension)) return null;
  const source = new Source(bytes);
  const directives = findDirectives(source, new FindingLog(0));
  if (sniffed) return directives.some(({ keyword }) => keyword === 'format') ? null : sniffed;
  if (directives.length > 0 || describeForeignText(source) !== null) return null;

  const { dialect, rival, hasCountLine } = detectDialect(source);
  const content = head.replace(/^[ \t]*[#%].*\s*/gm, '');
  if (dialect === 'named' && /--|->|=/.test(content.replace(/^sep=./, ''))) return null;
  if (TABLE_MARKS.test(content) || NETWORKX_STAMP.test(head)) return 'edge-table';
  // What could also be METIS gets the warning of that reader.
  return dialect === 'edges' && !rival && !hasCountLine ? 'edge-list' : null;
}
