// Reads other programs' formats. The build keeps this module and its parsers in a file of their own.
import type { ReadingOptions } from '../../problem/readingOptions';
import { type DataFile, joinTable } from '../tables/joinTable';
import type { Diagnostic, Position } from '../text/diagnostic';
import { Draft } from './draft';
import { noteEncoding, readText } from './encoding';
import { finishDraft } from './finishDraft';
import { FORMATS, type ImportFormat, type Imported } from './formats';
import { ImportError, type ImportErrorCode, isImportError } from './importError';
import type { InputFile } from './inputFile';
import { keepLargestComponent } from './largestComponent';
import { READERS } from './readers';
import { idChoices } from './vertexAttributes';
import { chooseWeight, weightChoices } from './weights';

const POPULATION = 'population';
const NEEDS: Partial<Record<ImportErrorCode, Imported['needs']>> = {
  'ambiguous-ends': 'ends',
  'ambiguous-key': 'key',
  'missing-weight': 'missingWeight',
};

/** `table` is the content of the file that `options.data` names. */
export function importAs(
  format: ImportFormat,
  file: InputFile,
  options: ReadingOptions = {},
  table?: DataFile,
): Imported {
  const draft = new Draft(options);
  const reader = READERS[format];
  let { bytes } = file;
  draft.label = FORMATS[format].label;
  const read = (): void => {
    const text = readText(bytes, options.encoding);
    bytes = text.utf8;
    if (bytes.includes(0) && !reader.takesBinary)
      throw new ImportError('not-a-graph', `The file is binary, not ${draft.label}.`);
    noteEncoding(draft, text);
    reader.read(bytes, draft);
  };
  return conclude(draft, read, { file, table, locate: (at) => reader.locate(bytes, at) });
}

interface Setting {
  readonly file: InputFile;
  readonly table: DataFile | undefined;
  readonly locate: (at: number) => Position;
}

/** Fills the draft by `read`, and gives it its meaning. */
function conclude(draft: Draft, read: () => void, { file, table, locate }: Setting): Imported {
  const { options, choices } = draft;
  const located = ({ at, ...diagnostic }: Omit<Diagnostic, 'range'> & { at: number }): Diagnostic => {
    const position = locate(at);
    return { ...diagnostic, range: { start: position, end: position } };
  };
  let weights: string[] = [];
  try {
    read();
    draft.at = 0;
    joinTables(draft, file, table);
    weights = weightChoices(draft);
    choices.ids = idChoices(draft);
    choices.edgeWeights ??= [...draft.edgeAttributes];
    const chosen = chooseWeight(draft, options.weight);
    const whole = finishDraft(draft, chosen);
    const data = options.largestComponent ? keepLargestComponent(whole, draft) : whole;
    const diagnostics = draft.notes.toSorted((a, b) => a.at - b.at).map(located);
    const weight = chosen ?? options.weight ?? null;
    return { data, format: draft.label, diagnostics, weights, weight, id: draft.id, choices };
  } catch (error) {
    if (!isImportError(error)) throw error;
    const { code, message, at = draft.at } = error;
    const diagnostics = [located({ code, severity: 'error', message, at })];
    return { data: null, format: draft.label, diagnostics, weights, weight: null, choices, needs: NEEDS[code] };
  }
}

/** A `.population` file beside the graph is read only when it is asked for. */
function joinTables(draft: Draft, file: InputFile, table: DataFile | undefined): void {
  if (table) draft.note('joined-data', 'information', joinTable(draft, table), 0);
  const { weight } = draft.options;
  const isOwn = [...draft.attributes.keys()].some((name) => name.toLowerCase() === POPULATION);
  if (isOwn || (weight ?? POPULATION).toLowerCase() !== POPULATION) return;
  const bytes = file.beside(POPULATION);
  if (bytes && weight !== undefined) {
    joinTable(draft, { name: 'the .population file', bytes, key: '1', titles: ['vertex', POPULATION] });
  } else if (bytes && draft.attributes.size === 0) {
    const message = 'Every vertex weighs 1. To balance the .population file beside this one, pass --weight population.';
    draft.note('unweighted', 'information', message, 0);
  }
}
