// What the user asks of one graph. A refusal is thrown, with a message for the user.
import { findVertex } from '../../../formats/dialects/graphFile';
import { parsePartitionFileName } from '../../../formats/partitions/fileName';
import { writePartition } from '../../../formats/partitions/write';
import { counted, mentioned } from '../../../formats/text/wording';
import type { Graph } from '../../../graph/graph';
import { measure, type Assignment } from '../../../graph/partition';
import { applyGraphEdit } from '../../../language/edits/applyGraphEdit';
import { colourParts } from '../../../report/colours';
import { failureMessage } from '../../../report/failures';
import type { GraphEdit } from '../../../language/edits/graphEdit';
import { checkPartitionFile, comparePartitions } from '../../../report/partitionFile';
import { describeCertificate, describeGuarantee, describeParts, formatWeight } from '../../../report/summary';
import type { Effort } from '../../../problem/options';
import { Refusal } from '../../process/channel';
import type { Presentation } from '../../../protocol/solver';
import { nameOf } from '../../../protocol/uris';
import type { ComparisonView } from '../../../protocol/views';
import { companionsOf } from '../documents/files';
import { describeChange, sentences, toResultView } from '../sessions/graphReport';
import { currentGraph, followedGraph, graphAsRead, solvedGraph } from './requirements';
import { pose } from '../../../problem/problem';
import type { Revision } from '../sessions/revision';
import { describeFault, SolveJob } from '../sessions/solveJob';
import type { Workspace } from '../workspace';

export type Actions = ReturnType<typeof createActions>;

const MOST_EVIDENCE_PLACES = 200;

export function createActions(workspace: Workspace) {
  async function checkedPartition({ file }: Revision, uri: string) {
    const input = workspace.partition(uri)?.buffer.text ?? (await workspace.files.readExisting(uri));
    return checkPartitionFile(file, input, parsePartitionFileName(uri)?.k ?? null);
  }

  return {
    /** Reads the file now, and resolves once it has been reported on. */
    check: (uri: string) => workspace.check(uri),

    /** Cuts the typing pause short, after an edit that was not typed. */
    hurry: (uri: string) => workspace.graph(uri)?.flush(),

    /** Starts afresh, at the file's own effort unless one is given, and resolves when the solve ends. */
    async solve(uri: string, effort?: Effort) {
      const { session } = await currentGraph(workspace, uri);
      session.solveAfresh(effort);
      await session.search?.done;
    },

    /** What a command's questions start from. A text with errors has these too. */
    async facts(uri: string) {
      const { session, reading } = await graphAsRead(workspace, uri);
      const { file } = reading;
      return { dialect: file.dialect, vertices: file.graph.n, k: session.partsFor(file), slack: file.rules.slack ?? 0 };
    },

    async overrideParts(uri: string, k: number) {
      const session = await followedGraph(workspace, uri);
      session.parts = k;
      session.settingsChanged();
    },

    async setEffort(uri: string, effort: Effort) {
      const session = await followedGraph(workspace, uri);
      session.effort = effort;
      session.solveAfresh();
    },

    /** Without a file, cancels every solve. */
    cancel(uri: string | null) {
      for (const session of workspace.allGraphs()) if (uri === null || uri === session.uri) session.cancel();
    },

    acceptOffer: (uri: string) => workspace.graph(uri)?.acceptOffer(),

    async findVertices(uri: string, names: readonly string[]) {
      const { file, revision } = (await currentGraph(workspace, uri)).revision;
      const vertices = names.map((name) => {
        const vertex = findVertex(file, name);
        if (vertex === null) throw new Refusal(`${nameOf(uri)} has no vertex ${mentioned(name)}.`);
        return vertex;
      });
      return { revision, vertices };
    },

    /** `revision` is the one whose vertex numbers the edit uses, or null if it names no vertex. */
    async edit(uri: string, revision: number | null, edit: GraphEdit) {
      const { session, reading } = await graphAsRead(workspace, uri);
      const { current } = session;
      if (revision !== null && (!current || revision < current.numberedSince)) {
        throw new Refusal(
          `${nameOf(uri)} ${current ? 'has changed in the meantime. Try again' : 'has errors. Mend them first'}.`,
        );
      }
      const result = applyGraphEdit(reading.file, edit);
      if (!result.ok) throw new Refusal(result.message);
      if (result.xyz !== null && uri.startsWith('untitled:')) {
        throw new Refusal('The positions of a METIS graph go in a .xyz file beside it. Save the graph first.');
      }
      if (edit.kind === 'set-parts') session.parts = null;
      const xyz = result.xyz === null ? null : { uri: companionsOf(uri).xyz, text: result.xyz };
      return { stamp: reading.stamp, edits: result.edits, xyz };
    },

    async certificate(uri: string) {
      const { revision, shown } = await solvedGraph(workspace, uri);
      const { file } = revision;
      const { solution, evidence } = shown;
      const [size, bound] = [solution.size, solution.lowerBound].map((value) =>
        formatWeight(value, file.weightDecimals),
      );
      const figures = `Size ${size}, lower bound ${bound}, certificate "${solution.certificate.kind}".`;
      return {
        text: sentences(
          describeParts(file, solution),
          describeCertificate(file, solution),
          figures,
          describeGuarantee(solution),
        ),
        isOptimal: solution.size === solution.lowerBound,
        places: evidence.vertices.slice(0, MOST_EVIDENCE_PLACES).map((vertex) => file.map.rangeOf(vertex)),
      };
    },

    async trace(uri: string, partitionFile: string | null) {
      const { revision } = await currentGraph(workspace, uri);
      const { file } = revision;
      const start = partitionFile === null ? null : await checkedPartition(revision, partitionFile);
      const traced = await workspace.pool
        .run({
          run: (solver) => solver.call('trace', file.graph, start?.k ?? revision.k, start?.assignment ?? null),
          size: file.graph.n + file.graph.neighbours.length,
          isUrgent: () => true,
        })
        .catch((error: unknown) => Promise.reject(new Refusal(describeFault(error))));
      if (!traced) throw new Refusal('The solver was stopped.');
      if ('failure' in traced) throw new Refusal(failureMessage(file, traced.failure));
      return { revision: revision.revision, steps: traced.steps };
    },

    async compare(uri: string, partitionFile: string): Promise<ComparisonView> {
      const { session, revision } = await currentGraph(workspace, uri);
      const checked = await checkedPartition(revision, partitionFile);
      const { k, assignment, measures, diagnostics } = checked;
      const fileName = nameOf(partitionFile);
      if (!measures) throw new Refusal(`${fileName} cannot be drawn. ${diagnostics.at(0)?.message ?? ''}`);
      const search = session.searchFor(k);
      await search?.done;
      const own = search?.own;
      const comparison = own && comparePartitions(revision.file, checked, own.solution);
      const ours =
        own && comparison ? toResultView(revision, renumbered(own, comparison.matched, revision.file.graph)) : null;
      return { ...measures, revision: revision.revision, fileName, k, assignment, ours };
    },

    /** The new text of a partition file, or null if the repair was cancelled before it had one. */
    async repair(uri: string, partitionFile: string) {
      const { revision } = await currentGraph(workspace, uri);
      const { file } = revision;
      const { k, assignment: initial, measures, feasible } = await checkedPartition(revision, partitionFile);
      const task = { problem: pose(file, k), options: { initial, effort: 'normal' as const } };
      const search = new SolveJob(workspace.pool, task, { isUrgent: () => true, onChange: () => undefined });
      workspace.errandSignal.addEventListener('abort', () => search.cancel(), { once: true });
      await search.done;
      if (search.fault) throw new Refusal(search.fault);
      if (search.failure) throw new Refusal(failureMessage(file, search.failure));
      if (!search.own) return null;

      const { solution } = search.own;
      const moved = solution.assignment.reduce((count, part, v) => count + Number(part !== initial[v]), 0);
      if (feasible && moved === 0)
        return { text: null, message: `Nothing better was found. ${describeCertificate(file, solution)}` };
      const change = measures
        ? describeChange(file, measures, solution)
        : `size ${formatWeight(solution.size, file.weightDecimals)}`;
      return {
        text: Buffer.from(writePartition(file, solution.assignment)).toString(),
        message: `${feasible ? 'Improved' : 'Repaired'} by moving ${counted(moved, 'vertex', 'vertices')}: ${change}. Save the file to keep it.`,
      };
    },
  };
}

/** The same partition under other part numbers. */
function renumbered(presentation: Presentation, assignment: Assignment, graph: Graph): Presentation {
  const { solution } = presentation;
  return {
    ...presentation,
    solution: { ...solution, ...measure(graph, solution.k, assignment), assignment },
    colours: colourParts(graph, solution.k, assignment),
  };
}
