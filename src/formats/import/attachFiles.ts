// Attaches the files that a `.graph` names, and weighs its vertices by a column of its table.
import type { ReadingOptions } from '../../problem/readingOptions';
import type { GraphFile } from '../dialects/graphFile';
import type { GraphData } from '../graphData';
import { readShapes } from '../maps/attachShapes';
import { type DataFile, joinTable } from '../tables/joinTable';
import { type Diagnostic, hasErrors } from '../text/diagnostic';
import type { Span } from '../text/source';
import { Draft } from '../draft/draft';
import { NO_WEIGHT } from '../../problem/readingOptions';
import { ImportError, isImportError } from '../text/importError';
import { finishAttributes, namesFrom } from './vertexAttributes';
import { chooseWeight, vertexWeights } from './weights';

/**
 * Gives the bytes at a path relative to the graph's folder, or throws an error whose message is a clause, such as
 * "there is no such file". Giving the same array for an unchanged file spares parsing it again.
 */
export type ReadBeside = (path: string) => Uint8Array | Promise<Uint8Array>;

export interface AttachOptions extends Omit<ReadingOptions, 'data'> {
  /** A table in place of the one that `@data` names. */
  readonly table?: DataFile;
  /** False spares reading the file of `@shapes`. */
  readonly needsShapes?: (data: GraphData) => boolean;
}

/** What is wrong follows the file's own diagnostics, at the directive, and has no entry in `findings`. */
export async function attachFiles(file: GraphFile, read: ReadBeside, options: AttachOptions = {}): Promise<GraphFile> {
  const { data, shapes, weight } = file.directives;
  if (file.syntax === null || !(data ?? shapes ?? options.table ?? options.id)) return file;
  const diagnostics: Diagnostic[] = [];
  const draft = draftOf(file, options);
  let attached: GraphData = file;
  const attempt = async (span: Span | undefined, step: () => Promise<GraphData> | GraphData) => {
    draft.notes.length = 0;
    const range = file.source.range(span ?? file.places.top);
    try {
      attached = await step();
      for (const { code, severity, message } of draft.notes) diagnostics.push({ code, severity, message, range });
    } catch (error) {
      if (!isImportError(error)) throw error;
      diagnostics.push({ code: error.code, severity: 'error', message: error.message, range });
    }
  };

  await attempt(options.table ? undefined : data?.span, async () => {
    const table =
      options.table ??
      (data && { name: data.value, key: options.key ?? data.key, bytes: await readNamed(read, data.value) });
    if (!table) return attached;
    const joined = joinTable(draft, table);
    if (options.table) draft.note('joined-data', 'information', joined);
    return { ...attached, attributes: finishAttributes(draft) };
  });
  const column = String(options.weight ?? file.options.weight ?? weight?.value ?? NO_WEIGHT);
  const isColumn = column !== NO_WEIGHT && !/^\d+$/.test(column) && !(hasPopulation(file, column) && !options.table);
  if (attached.attributes && isColumn) {
    await attempt(column === weight?.value ? weight.span : undefined, () => {
      const { values, decimals } = vertexWeights(draft, chooseWeight(draft, column) ?? column);
      return {
        ...attached,
        graph: { ...attached.graph, weights: values },
        weightDecimals: decimals,
        extras: undefined,
      };
    });
  }
  if (shapes && options.needsShapes?.(attached) !== false) {
    await attempt(shapes.span, async () => {
      const found = await readShapes(await readNamed(read, shapes.value), shapes.value, attached);
      diagnostics.push(...found.notes.map((note) => ({ ...note, range: file.source.range(shapes.span) })));
      const { schema, areDegrees } = found;
      return {
        ...attached,
        schema,
        areDegrees,
        shapes: found.shapes ?? undefined,
        coordinates: found.coordinates ?? attached.coordinates,
      };
    });
  }
  const { id } = options;
  if (id !== undefined && !hasErrors(diagnostics))
    await attempt(undefined, () => ({ ...attached, names: namesFrom(draft, id) }));
  return { ...file, ...attached, diagnostics: [...file.diagnostics, ...diagnostics] };
}

function hasPopulation({ dialect, options }: GraphFile, column: string): boolean {
  return column.toLowerCase() === 'population' && dialect === 'edges' && options.population !== undefined;
}

async function readNamed(read: ReadBeside, path: string): Promise<Uint8Array> {
  try {
    return await read(path);
  } catch (error) {
    throw new ImportError('unreadable', `Cannot read ${path}: ${(error as Error).message}.`);
  }
}

/** A draft of the vertices alone, for what works on any format's attributes. */
export function draftOf({ graph, names, attributes = [] }: GraphData, options: ReadingOptions = {}): Draft {
  const draft = new Draft(options);
  draft.n = graph.n;
  for (const name of names ?? []) draft.ids.push(name);
  for (const { name, values } of attributes) draft.setColumn(name, values);
  return draft;
}
