// A file whose name does not give its format is first read as a `.graph`. This tells when it may be something else.
import { edgeCount } from '../../graph/graph';
import { decodeText } from '../text/decode';
import { hasErrors } from '../text/diagnostic';
import { headOf, sniffFormat, withoutLeadingComments } from '../detection/detect';
import { foreignByContent, foreignMessage, HMETIS, isHypergraph } from '../detection/foreignFormats';
import { type ImportFormat, splitFileName } from '../detection/formats';
import { ImportError } from '../text/importError';
import type { InputFile } from './inputFile';
import type { Opened } from './opened';

const LARGEST_HYPERGRAPH_BYTES = 2 ** 25;
const LEAST_HYPERGRAPH_ERRORS = 3;
/** Signs of a table: an empty first title, quotes, tuples, bars, NumPy's numbers, or NetworkX's stamp. */
const TABLE_MARKS = /^[,;\t("]|\||np\.\w+\(|^# GMT /m;

/** Gives `own` unless another reading is the better one. */
export async function reconsider(
  own: Opened,
  { name, bytes }: InputFile,
  openAs: (format: ImportFormat) => Promise<Opened>,
): Promise<Opened> {
  const { file, diagnostics } = own;
  const head = headOf(bytes);
  if (diagnostics.at(0)?.code === 'foreign-format') {
    const format = sniffFormat(head);
    return format && !foreignByContent(withoutLeadingComments(head)) ? openAs(format) : own;
  }
  if (!file || file.directives.all.length > 0 || diagnostics.at(0)?.code === 'limit-exceeded') return own;
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  const isSuspect =
    file.dialect === 'metis' && errors >= LEAST_HYPERGRAPH_ERRORS && bytes.length < LARGEST_HYPERGRAPH_BYTES;
  if (isSuspect && isHypergraph(decodeText(bytes))) throw new ImportError('foreign-format', foreignMessage(HMETIS));
  if (splitFileName(name).extension === 'graph') return own;

  const hasColumns = diagnostics.some(({ code }) => code === 'skipped-line' || code === 'extra-columns');
  const isMarked = TABLE_MARKS.test(head) || /^[^\s\d#%,;]+[,;]/.test(head);
  const mayBeTable = {
    edges: hasColumns || isMarked,
    named: isMarked && !/--|->|=/.test(head),
    metis: errors > 0 && isMarked,
  };
  if (!mayBeTable[file.dialect]) return own;
  const table = await openAs('edge-table');
  if (!table.data) return table.needs ? table : own;
  if (hasErrors(diagnostics) || !own.data) return table;
  const [ours, theirs] = [own.data, table.data];
  const isSame =
    edgeCount(ours.graph) === edgeCount(theirs.graph) &&
    ours.graph.n === theirs.graph.n &&
    // The dialect takes any third column for the weight, and must give way only where there are more.
    (!diagnostics.some(({ code }) => code === 'extra-columns') || !theirs.graph.edgeWeights) &&
    (ours.names ?? []).every((vertex, v) => vertex === (theirs.names?.[v] ?? String(v + 1)));
  return isSame || head.includes('\\') ? own : table;
}
