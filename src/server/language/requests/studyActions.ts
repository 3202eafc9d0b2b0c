// Explaining a result, and tracing, comparing and repairing partition files.
import { parsePartitionFileName } from '../../../formats/partitions/fileName';
import { writePartition } from '../../../formats/partitions/write';
import { counted } from '../../../formats/text/wording';
import type { Graph } from '../../../graph/graph';
import { measure, type Assignment } from '../../../graph/partition';
import { pose } from '../../../problem/pose';
import type { StudyActions } from '../../../protocol/actions';
import { Refusal } from '../../../protocol/channel';
import type { Presentation } from '../../../protocol/solver';
import { nameOf } from '../../../protocol/uris';
import { colourParts } from '../../../report/colours';
import { failureMessage } from '../../../report/failures';
import { checkPartitionFile, comparePartitions } from '../../../report/partitionFile';
import { describeCertificate, describeGuarantee, describeParts, formatWeight } from '../../../report/summary';
import { describeChange, sentences, toResultView } from '../sessions/graphReport';
import type { Revision } from '../sessions/revision';
import { describeSolverFault, SolveJob } from '../sessions/solveJob';
import type { Workspace } from '../workspace';
import { currentGraph, solvedGraph } from './requirements';

const MOST_EVIDENCE_PLACES = 200;

export function createStudyActions(workspace: Workspace): StudyActions {
  async function checkedPartition({ file }: Revision, uri: string) {
    const input = workspace.partition(uri)?.buffer.text ?? (await workspace.files.readExisting(uri));
    return checkPartitionFile(file, input, parsePartitionFileName(uri)?.k ?? null);
  }

  return {
    async certificate(uri) {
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

    async trace(uri, partitionFile) {
      const { revision } = await currentGraph(workspace, uri);
      const { file } = revision;
      const start = partitionFile === null ? null : await checkedPartition(revision, partitionFile);
      const traced = await workspace.pool
        .run({
          run: (solver) => solver.call('trace', file.graph, start?.k ?? revision.k, start?.assignment ?? null),
          size: file.graph.n + file.graph.neighbours.length,
          isUrgent: () => true,
        })
        .catch((error: unknown) => Promise.reject(new Refusal(describeSolverFault(error))));
      if (!traced) throw new Refusal('The solver was stopped.');
      if ('failure' in traced) throw new Refusal(failureMessage(file, traced.failure));
      return { revision: revision.revision, steps: traced.steps };
    },

    async compare(uri, partitionFile) {
      const { session, revision } = await currentGraph(workspace, uri);
      const checked = await checkedPartition(revision, partitionFile);
      const { k, assignment, measures, diagnostics } = checked;
      const fileName = nameOf(partitionFile);
      if (!measures) throw new Refusal(`${fileName} cannot be drawn. ${diagnostics.at(0)?.message ?? ''}`);
      const job = session.jobFor(k);
      await job?.done;
      const own = job?.own;
      const comparison = own && comparePartitions(revision.file, checked, own.solution);
      const ours =
        own && comparison ? toResultView(revision, renumbered(own, comparison.matched, revision.file.graph)) : null;
      return { ...measures, revision: revision.revision, fileName, k, assignment, ours };
    },

    compareColumn: () => Promise.reject(new Refusal('There is no such column.')),
    showColumn: () => Promise.reject(new Refusal('There is no such column.')),

    async repair(uri, partitionFile) {
      const { revision } = await currentGraph(workspace, uri);
      const { file } = revision;
      const { k, assignment: initial, measures, feasible } = await checkedPartition(revision, partitionFile);
      const task = { problem: pose(file, k), options: { initial, effort: 'normal' as const } };
      const job = new SolveJob(workspace.pool, task, { isUrgent: () => true, onChange: () => undefined });
      workspace.oneOffSignal.addEventListener('abort', () => job.cancel(), { once: true });
      await job.done;
      if (job.fault) throw new Refusal(job.fault);
      if (job.failure) throw new Refusal(failureMessage(file, job.failure));
      if (!job.own) return null;

      const { solution } = job.own;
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
