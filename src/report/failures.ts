// Says why there is no partition, and where in the file the cause lies.
import type { GraphFile } from '../formats/dialects/graphFile';
import type { Diagnostic } from '../formats/text/diagnostic';
import { counted, listed } from '../formats/text/wording';
import type { Failure } from '../solver/solution';
import { describeVertex, islandDiagnostics, type MaybeFile, tooManyComponentsMessage } from './islands';

type PinFailure = Extract<Failure, { reason: 'pins' }>;

const MOST_PINS_NAMED = 6;
const MOST_LINES_MARKED = 100;

export function failureMessage(data: MaybeFile, failure: Failure): string {
  switch (failure.reason) {
    case 'empty-graph':
      return 'The graph has no vertices. Add an edge, such as: a -- b';
    case 'too-many-parts':
      return `There are ${failure.k} parts but only ${counted(failure.n, 'vertex', 'vertices')}, and no part may be empty. Lower the number of parts to ${failure.n} or less.`;
    case 'too-many-components':
      return tooManyComponentsMessage(data, failure.k);
    case 'paper-weighted':
      return "The paper's algorithms count vertices, and this graph has vertex weights. Use the auto algorithm, or remove the weights.";
    case 'paper-pins':
      return "The paper's algorithms cannot honour pins. Use the auto algorithm, or remove the @pin lines.";
    case 'paper-disconnected':
      return "The paper's algorithms need a connected graph. Use the auto algorithm, or link the components.";
    case 'paper-initial':
      return `The paper's algorithms need a feasible partition to start from, but ${failure.detail}. Repair it first, or use the auto algorithm.`;
    case 'paper-rules':
      return "The paper's algorithms take no limits, shares or other objectives. Use the auto algorithm, or remove those rules.";
    case 'limits':
      return failure.obstacle ? 'The limits cannot be met.' : 'No partition within the limits was found.';
    case 'pins': {
      const names = failure.pins
        .slice(0, MOST_PINS_NAMED)
        .map((index) => describeVertex(data, data.pins[index].vertex));
      const rest = failure.pins.length - names.length;
      return pinsMessage(
        failure,
        names.length > 0 ? `The pins on ${listed(rest > 0 ? [...names, `${rest} more`] : names, 'and')}` : 'The pins',
      );
    }
  }
}

export function failureDiagnostics(file: GraphFile, k: number, failure: Failure): Diagnostic[] {
  if (failure.reason === 'too-many-components') return islandDiagnostics(file, k);
  const diagnostic: Diagnostic = {
    code: failure.reason,
    severity: 'error',
    message: failureMessage(file, failure),
    range: file.map.top,
  };
  if (failure.reason !== 'pins' && failure.reason !== 'paper-pins') return [diagnostic];

  const code = failure.reason !== 'pins' ? failure.reason : failure.proved ? 'pins-impossible' : 'pins-not-found';
  const atFault = new Uint8Array(file.graph.n).fill(failure.reason === 'pins' ? 0 : 1);
  if (failure.reason === 'pins') for (const index of failure.pins) atFault[file.pins[index].vertex] = 1;
  const ranges = file.pinLines
    .filter(({ words }) => words.some(({ first, last }) => atFault.subarray(first, last + 1).includes(1)))
    .slice(0, failure.reason === 'pins' ? MOST_LINES_MARKED : 1)
    .map(({ directive, end }) => file.source.range({ start: directive.start, end }));
  return (ranges.length > 0 ? ranges : [diagnostic.range]).map((range) => ({ ...diagnostic, code, range }));
}

function pinsMessage({ proved, detail }: PinFailure, subject: string): string {
  if (proved) return `${subject} are impossible: ${detail}. Remove or change a pin.`;
  return `${subject} may allow a partition, but none found: ${detail}. Remove or change a pin, or raise the effort.`;
}
