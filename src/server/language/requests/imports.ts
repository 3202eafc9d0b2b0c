// Making graph files: from a template, from another tool's file, or from one in another dialect.
import { graphFiles } from '../../../formats/files/saveGraph';
import type { GraphData } from '../../../formats/graphData';
import type { Imported } from '../../../formats/import/imported';
import { planColumns, planFromColumn } from '../../../formats/partitions/columnPlans';
import { LIMITS } from '../../../formats/text/limits';
import { edgeCount, totalWeight } from '../../../graph/graph';
import { newGraph } from '../../../language/edits/templates';
import type { ReadingOptions } from '../../../problem/readingOptions';
import { messageOf, Refusal } from '../../../protocol/channel';
import type { GraphTarget, Imports, ImportSurvey, WrittenDialect } from '../../../protocol/transfers';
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

  /** In a solver process, because another tool's file may take long to read, or all the memory. Null if cancelled. */
  async function readForeign(uri: string, options: ReadingOptions): Promise<Imported | null> {
    const [path, name] = [pathOf(uri), nameOf(uri)];
    const source = path === null ? { bytes: await files.readExisting(uri), name } : { path };
    const signal = workspace.oneOffSignal;
    const imported = await workspace.pool
      .run({
        run: (solver) => solver.call('importGraph', source, options),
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

  /** Gives the names of the files that are in the way. The graph is written last, so that it finds the others. */
  async function write(
    { uri, mayReplace }: GraphTarget,
    data: Parameters<typeof graphFiles>[1],
    dialect: WrittenDialect,
  ) {
    const [own, ...others] = graphFiles(nameOf(uri), data, dialect);
    const inTheWay: string[] = [];
    for (const { path, content } of mayReplace ? [] : others) {
      const existing = await files.read(uriBeside(uri, path));
      if (existing && Buffer.compare(existing, content) !== 0) inTheWay.push(path);
    }
    if (inTheWay.length > 0) return inTheWay;
    for (const { path, content } of others) await files.write(uriBeside(uri, path), content);
    await files.write(uri, own.content);
    return null;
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
      return { weights, id, choices, needs, error: errorIn(source, imported), graph: data && outlineOf(data) };
    },

    async importGraph(source, options, rules, target) {
      const isSurveyed = surveyed?.key === JSON.stringify([source, options]);
      const imported = isSurveyed ? surveyed?.imported : await readForeign(source, options);
      if (!imported) return null;
      const { data, format, diagnostics, weight } = imported;
      const error = errorIn(source, imported);
      if (error !== null || !data) throw new Refusal(error ?? `${nameOf(source)} holds no graph.`);
      const stated = { ...data, weight, hasOwnTable: options.data !== undefined, rules: { ...data.rules, ...rules } };
      const inTheWay = await write(target, stated, data.names ? 'named' : 'metis');
      if (inTheWay) return { inTheWay };
      dropSurvey();
      const notes = diagnostics.filter(({ code }) => code !== 'unweighted').map(({ message }) => message);
      return { format, vertices: data.graph.n, edges: edgeCount(data.graph), notes };
    },

    async convertGraph(uri, dialect, target) {
      const { file } = (await currentGraph(workspace, uri)).revision;
      const { data, weight } = file.directives;
      const inTheWay = await write(target, { ...file, weight: weight?.value, hasOwnTable: Boolean(data) }, dialect);
      return inTheWay ? { inTheWay } : {};
    },
  };
}

function errorIn(source: string, { diagnostics }: Imported): string | null {
  const error = firstError(diagnostics);
  // A map has no lines, and its problems all stand at the start.
  return error && `${nameOf(source)}${error.line > 0 ? `, line ${error.line + 1}` : ''}: ${error.message}`;
}

function outlineOf(data: GraphData): ImportSurvey['graph'] {
  const { graph, shapes, coordinates, rules } = data;
  const column = planColumns(data).at(0);
  return {
    vertices: graph.n,
    total: totalWeight(graph),
    heaviest: graph.weights.reduce((heaviest, weight) => Math.max(heaviest, weight), 0),
    isMap: shapes !== undefined || coordinates !== null,
    rules,
    plannedParts: column === undefined ? null : (planFromColumn(data, column)?.k ?? null),
  };
}
