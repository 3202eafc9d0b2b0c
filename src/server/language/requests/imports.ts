// Making graph files: from a template, from another tool's file, or from one in another dialect.
import { dirname, join } from 'node:path';
import { splitFileName } from '../../../formats/detection/formats';
import { graphFiles, type PathFromGraph, pathsFrom } from '../../../formats/files/graphFiles';
import { overwriteFault } from '../../../formats/files/overwriting';
import { saveTogether } from '../../../formats/files/save';
import type { GraphData } from '../../../formats/graphData';
import type { Imported } from '../../../formats/import/imported';
import type { ImportSource } from '../../../formats/import/importFile';
import { sidecarsOf } from '../../../formats/maps/mapFormats';
import { planColumns, planFromColumn } from '../../../formats/partitions/columnPlans';
import { withoutFlags } from '../../../formats/text/flagAdvice';
import { LIMITS } from '../../../formats/text/limits';
import { mentioned } from '../../../formats/text/wording';
import { edgeCount, totalWeight } from '../../../graph/graph';
import { newGraph } from '../../../language/edits/templates';
import type { ReadingOptions } from '../../../problem/readingOptions';
import { messageOf, Refusal } from '../../../protocol/channel';
import type {
  GraphTarget,
  Written,
  Imports,
  ImportSummary,
  ImportSurvey,
  WrittenDialect,
} from '../../../protocol/transfers';
import { nameOf, uriBeside } from '../../../protocol/uris';
import { ProcessFault } from '../../process/supervisor';
import { pathOf } from '../documents/files';
import { firstError } from '../sessions/graphReport';
import type { Workspace } from '../workspace';
import { currentGraph } from './requirements';

/** The last survey is kept this long, for the import that follows once the user has answered the questions. */
const SURVEY_KEPT_MS = 120_000;

export function createImports(workspace: Workspace): Imports {
  const { files } = workspace;
  let surveyed: { readonly key: string; readonly imported: Imported; readonly expiry: NodeJS.Timeout } | null = null;
  const dropSurvey = () => {
    clearTimeout(surveyed?.expiry);
    surveyed = null;
  };

  /** Only this process can reach the files of a virtual workspace, so it reads all that the import may need. */
  async function sourceOf(uri: string, table: string | undefined): Promise<ImportSource> {
    const [path, name] = [pathOf(uri), nameOf(uri)];
    if (path !== null && (table === undefined || pathOf(table) !== null)) return { path };
    const beside: Record<string, Uint8Array | undefined> = {};
    for (const extension of [...sidecarsOf(name), 'population', 'xyz']) {
      const read = (spelling: string) => files.read(uriBeside(uri, `${splitFileName(name).stem}.${spelling}`));
      beside[extension] = (await read(extension)) ?? (await read(extension.toUpperCase())) ?? undefined;
    }
    const bytes = await files.readExisting(uri);
    return { bytes, name, beside, table: table === undefined ? undefined : await files.readExisting(table) };
  }

  /** In a solver process, because another tool's file may take long to read, or all the memory. Null if cancelled. */
  async function readForeign(uri: string, options: ReadingOptions): Promise<Imported | null> {
    const name = nameOf(uri);
    const source = await sourceOf(uri, options.data);
    const data = options.data && ('path' in source ? (pathOf(options.data) ?? undefined) : nameOf(options.data));
    const signal = workspace.oneOffSignal;
    const imported = await workspace.pool
      .run({
        run: (solver) => solver.call('importGraph', source, { ...options, data }),
        size: LIMITS.edges,
        isUrgent: () => true,
        signal,
      })
      .catch((error: unknown) => {
        const subject = error instanceof ProcessFault ? 'the reader ' : '';
        throw new Refusal(`${name} could not be imported: ${subject}${messageOf(error)}`);
      });
    return signal.aborted ? null : imported;
  }

  /** The graph is written last, so that it finds the others. */
  async function write(
    { uri, mayReplace }: GraphTarget,
    data: GraphData,
    dialect: WrittenDialect,
    inputs: readonly (string | undefined)[],
  ): Promise<Written<Pick<ImportSummary, 'notes' | 'table'>>> {
    const saved = graphFiles(nameOf(uri), data, dialect, pathsFromUri(uri));
    const [own, ...others] = saved.files;
    const path = pathOf(uri);
    const onDisk =
      path === null ? null : [...others, own].map((file) => ({ ...file, path: join(dirname(path), file.path) }));
    for (const file of onDisk ?? []) {
      const fault = overwriteFault(
        file.path,
        inputs.map((input) => (input && pathOf(input)) ?? undefined),
      );
      if (fault !== null) throw new Refusal(fault);
    }
    const inTheWay: string[] = [];
    for (const { path, content } of mayReplace ? [] : others) {
      const existing = await files.read(uriBeside(uri, path));
      if (existing && Buffer.compare(existing, content) !== 0) inTheWay.push(path);
    }
    if (inTheWay.length > 0) return { inTheWay };
    if (onDisk) saveTogether(onDisk);
    else for (const file of [...others, own]) await files.write(uriBeside(uri, file.path), file.content);
    return { notes: saved.notes, table: saved.table };
  }

  return {
    newGraph,

    async surveyImport(source, options) {
      dropSurvey();
      const imported = await readForeign(source, options);
      if (!imported) return null;
      const expiry = setTimeout(dropSurvey, SURVEY_KEPT_MS).unref();
      surveyed = { key: JSON.stringify([source, options]), imported, expiry };
      const { data, weights, id, choices, needs } = imported;
      return { weights, id, choices, needs, ...errorIn(source, imported), graph: data && outlineOf(data) };
    },

    async importGraph(source, options, rules, target) {
      const isSurveyed = surveyed?.key === JSON.stringify([source, options]);
      const imported = isSurveyed ? surveyed?.imported : await readForeign(source, options);
      if (!imported) return null;
      const { data, format, diagnostics, sources } = imported;
      const { error } = errorIn(source, imported);
      if (error !== null || !data) throw new Refusal(error ?? `${nameOf(source)} holds no graph.`);
      // The reader knew a table of a virtual workspace only by its name.
      const joins = data.joins?.map((one, i) =>
        i === 0 && one.location ? { ...one, location: options.data ?? one.location } : one,
      );
      const stated = { ...data, joins, rules: { ...data.rules, ...rules } };
      const dialect = (data.names ?? data.attributes ?? data.edgeIds) ? 'named' : 'metis';
      const written = await write(target, stated, dialect, [source, options.data]);
      if ('inTheWay' in written) return written;
      dropSurvey();
      const remarks = diagnostics
        .filter(({ code }) => code !== 'unweighted')
        .map(({ message }) => withoutFlags(message));
      const weight = data.weightColumn === undefined ? [] : `Weight: ${mentioned(data.weightColumn)}.`;
      const notes = [weight, sources ?? [], ...written.notes, ...remarks.map(({ message }) => message)].flat();
      const remedies = [...new Set(remarks.flatMap((remark) => remark.options))];
      return { format, vertices: data.graph.n, edges: edgeCount(data.graph), notes, remedies, table: written.table };
    },

    async convertGraph(uri, dialect, target) {
      const { file } = (await currentGraph(workspace, uri)).revision;
      const tables = file.joins?.map(({ location }) => location ?? undefined) ?? [];
      return write(target, file, dialect, [undefined, ...tables]);
    },
  };
}

/** A table's location is a URI, or else a path on disk. */
function pathsFromUri(graph: string): PathFromGraph {
  const [path, folder] = [pathOf(graph), uriBeside(graph, '')];
  if (path !== null) return (location) => pathsFrom(path)(pathOf(location) ?? location);
  return (location) => (location.startsWith(folder) ? decodeURIComponent(location.slice(folder.length)) : null);
}

function errorIn(source: string, { diagnostics }: Imported): Pick<ImportSurvey, 'error' | 'remedies'> {
  const error = firstError(diagnostics);
  if (!error) return { error: null, remedies: [] };
  const { message, options } = withoutFlags(error.message);
  // A map has no lines, and its problems all stand at the start.
  return {
    error: `${nameOf(source)}${error.line > 0 ? `, line ${error.line + 1}` : ''}: ${message}`,
    remedies: options,
  };
}

function outlineOf(data: GraphData): ImportSurvey['graph'] {
  const { graph, shapes, coordinates, rules } = data;
  const column = planColumns(data).at(0);
  return {
    vertices: graph.n,
    total: totalWeight(graph),
    heaviest: graph.weights.reduce((heaviest, weight) => Math.max(heaviest, weight), 0),
    isMap: shapes !== undefined || coordinates !== null,
    hasPolygons: shapes !== undefined && !shapes.isLines,
    rules,
    plannedParts: column === undefined ? null : (planFromColumn(data, column)?.k ?? null),
  };
}
