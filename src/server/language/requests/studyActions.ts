// Explaining a result, and tracing the paper's algorithm.
import type { GraphFile } from '../../../formats/dialects/graphFile';
import { parsePartitionFileName } from '../../../formats/partitions/fileName';
import type { StudyActions } from '../../../protocol/actions';
import { Refusal } from '../../../protocol/channel';
import { failureMessage } from '../../../report/failures';
import { checkPartitionFile } from '../../../report/partitionFile';
import { describeGuarantee, formatWeight } from '../../../report/summary';
import { isSizeBound } from '../../../report/verdict';
import { whyNotBetter } from '../../../report/whyNotBetter';
import type { Failure } from '../../../solver/solution';
import { labelOf, planWords, sentences } from '../plans/planWords';
import type { Revision } from '../sessions/revision';
import { describeSolverFault } from '../sessions/solveJob';
import type { Workspace } from '../workspace';
import { currentGraph, validPlan } from './requirements';

const MOST_EVIDENCE_PLACES = 200;

export function createStudyActions(workspace: Workspace): Pick<StudyActions, 'certificate' | 'trace'> {
  async function checkedPartition({ file }: Revision, uri: string) {
    const input = workspace.partition(uri)?.buffer.text ?? (await workspace.files.readExisting(uri));
    return checkPartitionFile(file, input, parsePartitionFileName(uri)?.k ?? null);
  }

  return {
    async certificate(uri) {
      const { session, revision, shown } = await validPlan(workspace, uri);
      const [file, problem] = [session.labelled(revision.file), session.problem ?? revision.problem];
      const { solution } = shown;
      const label = labelOf(session.plans);
      const words = label && planWords(session.plans, label);
      if (!words) throw new Refusal('There is no plan on screen yet.');
      if (!session.plans.isProvable) return { text: sentences(words.sizes, words.proof), isOptimal: false, places: [] };

      const why = whyNotBetter(file, problem, solution);
      const [size, bound] = [solution.size, solution.lowerBound].map((value) =>
        formatWeight(value, file.weightDecimals),
      );
      const reason = isSizeBound(problem, solution)
        ? `Size ${size}, lower bound ${bound}, certificate "${solution.certificate.kind}".`
        : why.text;
      // The proof may have stated the gap already.
      const said = [words.sizes, words.proof, ...words.notes].join(' ');
      const rest = reason.split(/(?<=\.) (?=\p{Lu})/u).filter((sentence) => !said.includes(sentence));
      return {
        text: sentences(said, ...rest, describeGuarantee(solution)),
        isOptimal: solution.objective.optimal,
        places: (why.vertices?.vertices ?? []).slice(0, MOST_EVIDENCE_PLACES).map((vertex) => file.map.rangeOf(vertex)),
      };
    },

    async trace(uri, partitionFile) {
      const { revision } = await currentGraph(workspace, uri);
      const { file } = revision;
      const start = partitionFile === null ? null : await checkedPartition(revision, partitionFile);
      const traced = await workspace.pool
        .run({
          run: (solver) =>
            solver.call('trace', revision.problem.graph, start?.k ?? revision.problem.k, start?.assignment ?? null),
          size: file.graph.n + file.graph.neighbours.length,
          isUrgent: () => true,
        })
        .catch((error: unknown) => Promise.reject(new Refusal(describeSolverFault(error))));
      if (!traced) throw new Refusal('The solver was stopped.');
      if ('failure' in traced) throw new Refusal(whyNoTrace(file, traced.failure));
      return { revision: revision.revision, steps: traced.steps };
    },
  };
}

/** The command line's advice, to use another algorithm, is of no use here. */
function whyNoTrace(file: GraphFile, failure: Failure): string {
  if (failure.reason === 'paper-disconnected')
    return 'Step Through needs a connected graph, and this one has islands. Add @islands link to join them.';
  if (failure.reason === 'paper-initial')
    return `Step Through cannot start from that partition: ${failure.detail}. Repair it, or start from a poor partition.`;
  return failureMessage(file, failure);
}
