import { paperGuarantee } from '../../certificate/guarantee';
import { isForest } from '../../graph/components';
import { hasUnitWeights } from '../../graph/graph';
import { isPlain } from '../../problem/problem';
import type { Candidate } from '../incumbent';
import { bisect } from '../paper/chlebikova';
import { runPaper } from '../paper/paper';
import { solveTree } from '../paper/tree';
import { PRESETS } from '../presets/efforts';
import { type Guaranteed, LEAST_HEAVIEST, type Phase, type Search } from '../search';
import { raiseByBlocks, raiseBySeparators } from './sizeBounds';

/** Runs the method with a proved worst case for this input, if there is one, unless nothing has changed since it ran. */
export const guarantee: Phase = {
  name: 'guarantee',
  handles: [...LEAST_HEAVIEST, 'warmStart'],
  *run(search) {
    const { incumbent } = search;
    const { best } = incumbent;
    if (!isPlain(search.posed) || !best || search.guaranteed?.version === incumbent.version) return;
    yield;
    const guaranteed = runGuaranteedMethod(search, best);
    if (!guaranteed) return;
    const { assignment, separator } = guaranteed;
    if (assignment !== best.part) search.offerWhole(assignment);
    if (separator.length > 0) yield* raiseBySeparators(search, 0, [separator]);
    search.guaranteed = { ...guaranteed, version: incumbent.version };
  },
};

/** `--algorithm paper`. */
export const paperAlone: Phase = {
  name: 'paper',
  handles: LEAST_HEAVIEST,
  *run(search) {
    const { graph, k, incumbent, options, posed } = search;
    const result = runPaper(graph, k, { initial: options.initial ?? posed.initial ?? undefined, trace: options.trace });
    search.offerWhole(result.assignment);
    yield* raiseByBlocks(search);
    yield* raiseBySeparators(
      search,
      PRESETS.quick.separatorSteps,
      result.separator.length > 0 ? [result.separator] : [],
    );
    search.guaranteed = { ...result, version: incumbent.version };
    yield;
  },
};

function runGuaranteedMethod(search: Search, { part, size }: Candidate): Guaranteed | null {
  const { graph, components, k } = search;
  const { trace } = search.options;
  const { lowerBound } = search.incumbent.sizeBound();
  const unchanged = (guarantee: string) => ({ assignment: part, guarantee, separator: [] });
  if (k === 1) return unchanged('1');
  if (isForest(graph, components))
    return size <= lowerBound ? unchanged('1') : { ...unchanged('1'), assignment: solveTree(graph, k) };
  if (components.count > 1) return null;
  if (k === 2) {
    const isCertified = 4n * BigInt(size) <= 5n * BigInt(lowerBound);
    return isCertified ? unchanged('5/4') : { ...unchanged('5/4'), assignment: bisect(graph) };
  }
  const isWeighted = !hasUnitWeights(graph);
  const isCertified = size <= lowerBound || (isWeighted && 2n * BigInt(size) <= BigInt(k) * BigInt(lowerBound));
  return isCertified && !trace
    ? unchanged(paperGuarantee(k, isWeighted))
    : runPaper(graph, k, { initial: part, trace });
}
