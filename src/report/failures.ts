// Says why there is no partition, and where in the file the cause lies.
import type { Diagnostic, Range } from '../formats/text/diagnostic';
import { counted, listed } from '../formats/text/wording';
import type { Pin } from '../graph/partition';
import { linksIslands, poseFor } from '../problem/pose';
import { fixedPartsOf } from '../problem/statedGraph';
import type { Failure } from '../solver/solution';
import { describeNearest } from './breaches';
import { componentCount, describeVertex, islandDiagnostics, tooManyComponentsMessage } from './islands';
import { explainObstacle } from './objectiveWords';
import { type MaybeFile, rangeOfRule, topOf } from './rules';

type LimitsFailure = Extract<Failure, { reason: 'limits' }>;
type PinFailure = Extract<Failure, { reason: 'pins' }>;

const MOST_PINS_NAMED = 6;
const MOST_LINES_MARKED = 3;
const LIMITING_RULES = ['tolerance', 'maxSize', 'minSize', 'balance', 'require', 'together', 'apart', 'lock'] as const;

export function failureMessage(data: MaybeFile, failure: Failure, k?: number): string {
  switch (failure.reason) {
    case 'empty-graph':
      return 'The graph has no vertices. Add an edge, such as: a -- b';
    case 'too-many-parts':
      return `There are ${failure.k} parts but only ${counted(failure.n, 'vertex', 'vertices')}, and no part may be empty. Lower the number of parts to ${failure.n} or less.`;
    case 'too-many-components':
      return tooManyComponentsMessage(data, failure.k);
    case 'paper-pins':
      return "The paper's algorithms cannot honour pins. Use the auto algorithm, or remove the @pin lines.";
    case 'paper-disconnected':
      return "The paper's algorithms need a connected graph. Use the auto algorithm, or link the components.";
    case 'paper-initial':
      return `The paper's algorithms need a feasible partition to start from, but ${failure.detail}. Repair it first, or use the auto algorithm.`;
    case 'paper-rules':
      return "The paper's algorithms take no limits, shares or other objectives. Use the auto algorithm, or remove those rules.";
    case 'limits':
      return limitsMessage(data, k ?? failure.nearest?.k ?? fixedPartsOf(data.rules) ?? 1, failure);
    case 'pins': {
      const pins = pinsOf(data);
      const names = failure.pins.slice(0, MOST_PINS_NAMED).map((index) => describeVertex(data, pins[index].vertex));
      const rest = failure.pins.length - names.length;
      return pinsMessage(
        failure,
        names.length > 0 ? `pins on ${listed(rest > 0 ? [...names, `${rest} more`] : names, 'and')}` : 'pins',
      );
    }
  }
}

export function failureDiagnostics(data: MaybeFile, k: number, failure: Failure): Diagnostic[] {
  if (failure.reason === 'too-many-components') return islandDiagnostics(data, k);
  const [code, message] = [codeOf(failure), failureMessage(data, failure, k)];
  const ranges = rangesAtFault(data, failure);
  return (ranges.length > 0 ? ranges : [topOf(data)]).map((range) => ({ code, severity: 'error', message, range }));
}

/** The centres too. */
function pinsOf(data: MaybeFile): readonly Pin[] {
  return data.rules.centre ? poseFor(data, 1).constraints.pins : data.pins;
}

function codeOf(failure: Failure): string {
  if (failure.reason === 'limits') return failure.obstacle ? 'limits-impossible' : 'limits-not-found';
  if (failure.reason === 'pins') return failure.proved ? 'pins-impossible' : 'pins-not-found';
  return failure.reason;
}

function rangesAtFault(data: MaybeFile, failure: Failure): Range[] {
  if (!('source' in data)) return [];
  if (failure.reason === 'limits') return LIMITING_RULES.flatMap((rule) => rangeOfRule(data, rule) ?? []).slice(0, 1);
  if (failure.reason !== 'pins' && failure.reason !== 'paper-pins') return [];
  const atFault = new Uint8Array(data.graph.n).fill(failure.reason === 'pins' ? 0 : 1);
  const pins = pinsOf(data);
  if (failure.reason === 'pins') for (const index of failure.pins) atFault[pins[index].vertex] = 1;
  // Where nothing is proved, no line is more at fault than another, and one message is enough.
  return data.pinLines
    .filter(({ words }) => words.some(({ first, last }) => atFault.subarray(first, last + 1).includes(1)))
    .slice(0, failure.reason === 'pins' && failure.proved ? MOST_LINES_MARKED : 1)
    .map(({ directive, end }) => data.source.range({ start: directive.start, end }));
}

function limitsMessage(data: MaybeFile, k: number, { obstacle, nearest }: LimitsFailure): string {
  const problem = poseFor(data, k);
  const hasIslands = !linksIslands(data, data.rules) && componentCount(data.graph) > 1;
  const cause = obstacle
    ? `No partition can keep the rules: ${explainObstacle({ ...data, graph: problem.graph }, problem, obstacle)}.`
    : 'No partition that keeps the rules was found, though one may exist.';
  const advice = hasIslands
    ? 'The graph has islands: join them with @islands link (--islands link), or loosen a rule.'
    : `Loosen a rule${obstacle ? '' : ', or try thorough effort or another seed'}.`;
  return [cause, nearest && describeNearest(data, problem, nearest), advice].filter(Boolean).join(' ');
}

function pinsMessage({ proved, detail }: PinFailure, pins: string): string {
  if (proved) return `The ${pins} are impossible: ${detail}. Remove or change a pin.`;
  return `The ${pins} may allow a partition, but none found: ${detail}. Remove or change a pin, or try thorough effort or another seed.`;
}
