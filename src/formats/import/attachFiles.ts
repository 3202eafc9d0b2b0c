// Attaches the files that a `.graph` names, and weighs its vertices by a column of its tables.
import { NO_WEIGHT, type ReadingOptions } from '../../problem/readingOptions';
import { type DataSetting, directiveLine } from '../dialects/directives/directives';
import { type Finding, type Fix, suggestion, toDiagnostic } from '../dialects/findings';
import type { GraphFile } from '../dialects/graphFile';
import { dataWords } from '../dialects/writeGraph';
import { Draft } from '../draft/draft';
import { EDGE_IDS_COLUMN, edgeIdsFrom } from '../export/edgeIds';
import { sheetsOf } from '../files/sheets';
import type { GraphData } from '../graphData';
import { readShapes } from '../maps/attachShapes';
import { type DataFile, joinTable } from '../tables/joinTable';
import { lineStart } from '../text/characters';
import type { Diagnostic } from '../text/diagnostic';
import { ImportError, type ImportErrorCode, isImportError } from '../text/importError';
import { quoteName } from '../text/names';
import type { Span } from '../text/source';
import { insertLines, replace } from '../text/splice';
import { counted, mentioned } from '../text/wording';
import { findCoordinates, finishAttributes, namesFrom } from './vertexAttributes';
import { chooseWeight, vertexWeights, weightChoices } from './weights';

/** The folder of a graph. Paths are relative to it. */
export interface Folder {
  /** Throws an error whose message is a clause. Giving the same array for an unchanged file spares parsing it again. */
  read(path: string): Uint8Array | Promise<Uint8Array>;
  /** The file's whole path, or its URI. */
  locate?(path: string): string;
}

export interface AttachOptions extends Omit<ReadingOptions, 'data'> {
  /** A table in place of the first that `@data` names. */
  readonly table?: DataFile;
  /** False spares reading the file of `@shapes`. */
  readonly needsShapes?: (data: GraphData) => boolean;
}

const MOST_FIXES = 8;

/** What is wrong follows the file's own problems, at the directive. `sources` names the weight, and says how the user's tables were joined. */
export async function attachFiles(
  file: GraphFile,
  folder: Folder,
  options: AttachOptions = {},
): Promise<GraphFile & { sources?: string }> {
  const { tables, shapes, weight, missingWeight } = file.directives;
  if (file.syntax === null || !(tables.at(0) ?? shapes ?? options.table ?? options.id ?? options.coordinates))
    return file;
  const column = String(options.weight ?? file.options.weight ?? weight?.value ?? NO_WEIGHT);
  const draft = draftOf(file, {
    ...options,
    weight: column,
    missingWeight: options.missingWeight ?? missingWeight?.value,
  });
  const findings: (Finding & Pick<Diagnostic, 'cell'>)[] = [];
  let attached: GraphData = file;
  const attempt = async (
    span: Span = file.places.top,
    step: () => Promise<Partial<GraphData>> | Partial<GraphData>,
    fixesFor?: (code: ImportErrorCode) => Fix[],
  ) => {
    try {
      attached = { ...attached, ...(await step()) };
      findings.push(...draft.notes.map(({ code, severity, message }) => ({ code, severity, message, span })));
    } catch (error) {
      if (!isImportError(error)) throw error;
      const { code, message, cell } = error;
      const isNamed = tables.some(({ value }) => value === cell?.path);
      findings.push({
        code,
        severity: 'error',
        message,
        span,
        fixes: fixesFor?.(code).slice(0, MOST_FIXES),
        ...(isNamed && { cell }),
      });
    }
    draft.notes.length = 0;
  };
  const isSound = () => findings.every(({ severity }) => severity !== 'error');

  // The first table is joined last, so that its columns count.
  const sentences: string[] = [];
  const join = (table: DataFile): Partial<GraphData> => {
    const sentence = joinTable(draft, table);
    if (table === options.table) draft.note('joined-data', 'information', sentence);
    else if (draft.joins.at(0)?.name === table.name) sentences.unshift(sentence);
    return { attributes: finishAttributes(draft), joins: draft.joins };
  };
  for (const setting of tables.slice(options.table ? 1 : 0).toReversed()) {
    const { value: name, span, sheet } = setting;
    const isFirst = setting === tables[0];
    const key = (isFirst ? options.key : undefined) ?? (setting.key === '' ? undefined : setting.key);
    draft.sheet = (isFirst ? options.sheet : undefined) ?? sheet;
    const read = () => readDataFile({ name, location: folder.locate?.(name), key }, () => folder.read(name));
    await attempt(
      span,
      async () => join(await read()),
      (code) => tableFixes(code, setting, draft),
    );
  }
  const { table, id, coordinates } = options;
  draft.sheet = options.sheet;
  if (table) await attempt(undefined, () => join(table));
  if (draft.attributes.has(EDGE_IDS_COLUMN)) await attempt(tables.at(-1)?.span, () => takeEdgeIds(file, draft));

  const isColumn = column !== NO_WEIGHT && !/^\d+$/.test(column) && !(hasPopulation(file, column) && !table);
  if (attached.attributes && isColumn && isSound()) {
    const span = column === weight?.value ? weight.span : undefined;
    const weigh = (): Partial<GraphData> => {
      const weightColumn = chooseWeight(draft, column) ?? column;
      const { values, decimals } = vertexWeights(draft, weightColumn);
      return {
        graph: { ...attached.graph, weights: values },
        weightDecimals: decimals,
        weightColumn,
        extras: undefined,
      };
    };
    await attempt(span, weigh, (code) => (span ? weightFixes(code, span, file, draft) : []));
  }
  if (shapes && options.needsShapes?.(attached) !== false) {
    await attempt(shapes.span, async () => {
      const { notes, ...found } = await readShapes(
        await readNamed(shapes.value, () => folder.read(shapes.value)),
        shapes.value,
        attached,
      );
      findings.push(...notes.map((note) => ({ ...note, span: shapes.span })));
      return { ...found, shapes: found.shapes ?? undefined, coordinates: found.coordinates ?? attached.coordinates };
    });
  } else if (!shapes && isSound()) {
    await attempt(undefined, () => {
      const found = findCoordinates(draft);
      // The text's own positions count, but only the titles of a table can say that they are degrees.
      const isSame = file.coordinates?.every((value, i) => Object.is(value, found.coordinates?.[i]));
      return coordinates || isSame !== false ? found : {};
    });
  }
  if (options.weight === undefined && attached.weightColumn)
    sentences.unshift(`Weight: ${mentioned(attached.weightColumn)}.`);
  if (id !== undefined && isSound()) await attempt(undefined, () => ({ names: namesFrom(draft, id) }));
  const diagnostics = findings.map(({ cell, ...finding }) => ({
    ...toDiagnostic(file.source, finding),
    ...(cell && { cell }),
  }));
  return {
    ...file,
    ...attached,
    findings: [...file.findings, ...findings],
    diagnostics: [...file.diagnostics, ...diagnostics],
    ...(sentences.length > 0 && { sources: sentences.join(' ') }),
  };
}

export async function readDataFile(
  file: Omit<DataFile, 'sheets'>,
  read: () => ReturnType<Folder['read']>,
): Promise<DataFile> {
  const bytes = await readNamed(file.name, read);
  const sheets = await sheetsOf(bytes).catch((error: unknown) => {
    throw isImportError(error) ? new ImportError(error.code, `${file.name}: ${error.message}`, 0) : error;
  });
  return { ...file, sheets };
}

async function readNamed(name: string, read: () => ReturnType<Folder['read']>): Promise<Uint8Array> {
  try {
    return await read();
  } catch (error) {
    throw new ImportError('unreadable', `Cannot read ${name}: ${(error as Error).message}.`);
  }
}

function takeEdgeIds(file: GraphFile, draft: Draft): Partial<GraphData> {
  const { edgeIds, strays } = edgeIdsFrom(file, draft.attributes.get(EDGE_IDS_COLUMN) ?? []);
  draft.attributes.delete(EDGE_IDS_COLUMN);
  if (strays > 0) {
    const message = `${mentioned(EDGE_IDS_COLUMN)} names ${counted(strays, 'edge')} that the graph lacks. If vertices were numbered anew, import the graph again.`;
    draft.note('unmatched-rows', 'warning', message);
  }
  return { edgeIds: file.edgeIds ?? edgeIds, attributes: finishAttributes(draft) };
}

function tableFixes(code: ImportErrorCode, { value: path, span, key, sheet }: DataSetting, { choices }: Draft): Fix[] {
  const fix = (title: string, change: { key?: string; sheet?: string }) =>
    suggestion(title, replace(span, dataWords({ path, key, sheet, ...change })));
  if (code === 'choose-sheet')
    return (choices.sheets ?? []).map((name) => fix(`Read the sheet ${mentioned(name)}`, { sheet: name }));
  return code === 'ambiguous-key'
    ? (choices.keys ?? []).map((name) => fix(`Join by ${mentioned(name)}`, { key: name }))
    : [];
}

function weightFixes(code: ImportErrorCode, span: Span, { source, dialect }: GraphFile, draft: Draft): Fix[] {
  const filling = insertLines(source, lineStart(source.bytes, span.start), [
    directiveLine(dialect, '@missing-weight 0'),
  ]);
  return [
    ...(code === 'missing-weight' ? [suggestion('Count a missing weight as 0', filling)] : []),
    ...weightChoices(draft).map((name) => suggestion(`Balance ${mentioned(name)}`, replace(span, quoteName(name)))),
  ];
}

function hasPopulation({ dialect, options }: GraphFile, column: string): boolean {
  return column.toLowerCase() === 'population' && dialect === 'edges' && options.population !== undefined;
}

/** A draft of the vertices alone, for what works on any format's attributes. */
export function draftOf({ graph, names, attributes = [] }: GraphData, options: ReadingOptions = {}): Draft {
  const draft = new Draft(options);
  draft.n = graph.n;
  for (const name of names ?? []) draft.ids.push(name);
  for (const { name, values } of attributes) draft.setColumn(name, values);
  return draft;
}
