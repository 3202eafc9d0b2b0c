import { simpleBound } from '../certificate/bounds';
import { isResult, readResult } from '../formats/partitions/readResult';
import { writeResult } from '../formats/partitions/result';
import { checkPartitionFile, comparePartitions, summarisePartition } from '../report/partitionFile';
import { checkResult } from '../report/resultFile';
import { type Effort, EFFORTS } from '../problem/options';
import { pose } from '../problem/problem';
import { FLAG, oneOf, parseArguments, PARTS, WEIGHT } from './arguments';
import { describeSolution } from './describe';
import { CommandError } from './errors';
import { openInput, readFile, showDiagnostics } from './files';
import { partsOfFile } from './initial';
import { asLines, print, warn } from './output';
import { search } from './progress';

interface Request {
  readonly graphPath: string;
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly parts?: number;
  readonly effort?: Effort;
  readonly weight?: string;
  readonly json?: boolean;
}

const OPTIONS = { parts: PARTS, effort: oneOf(EFFORTS), weight: WEIGHT, json: FLAG };

export async function verify(args: string[]): Promise<void> {
  const { files, values } = parseArguments(args, ['FILE', 'RESULT'], OPTIONS);
  const request = { ...values, graphPath: files[0], path: files[1], bytes: readFile(files[1]) };
  await (isResult(request.bytes) ? verifyResult(request) : verifyPartitionFile(request));
}

async function verifyResult({ graphPath, path, bytes, parts, weight, json }: Request): Promise<void> {
  const result = readResult(bytes);
  if (typeof result === 'string') throw new CommandError(`${path}: ${result}`);
  if (parts !== undefined && parts !== result.k)
    throw new CommandError(`${path}: The result is for k = ${result.k}, not ${parts}.`);
  const input = await openInput(graphPath, { weight: weight ?? result.weight, coordinates: false });
  const checked = checkResult(input.data, result);
  if (!checked.ok) {
    warn(asLines(checked.faults.map((fault) => `${path}: ${fault}`)));
    throw new CommandError(`${path} does not verify against ${graphPath}.`);
  }
  const lines = [
    'Verified: the partition, its figures and its certificate hold.',
    ...describeSolution(input.data, checked.solution),
  ];
  print(json ? writeResult(input.data, checked.solution, input.weight) : asLines(lines));
}

async function verifyPartitionFile({ graphPath, path, bytes, parts, effort, weight, json }: Request): Promise<void> {
  const input = await openInput(graphPath, { weight, coordinates: false });
  const { data } = input;
  const checked = checkPartitionFile(data, bytes, partsOfFile(path, data, parts));
  const { k, assignment, measures } = checked;
  showDiagnostics(path, checked.diagnostics);
  if (!checked.feasible || !measures) {
    if (!json) print(asLines([summarisePartition(data, checked, null)]));
    throw new CommandError(measures ? 'The partition is not valid. "evenpart solve --initial" repairs it.' : '');
  }

  // The search may find no way to keep the pins, although the file has one.
  const outcome = await search(data, pose(data, k), { effort });
  const ours = outcome.ok ? outcome.solution : null;
  const { lowerBound, certificate } = ours ?? simpleBound(data.graph, k);
  const solution = { k, assignment, ...measures, lowerBound, certificate, guarantee: null };
  const comparison = ours && comparePartitions(data, checked, ours);
  const lines = ['Verified: the partition is valid.', ...describeSolution(data, solution), comparison?.text ?? null];
  print(json ? writeResult(data, solution, input.weight) : asLines(lines));
}
