import { decodeText } from '../text/decode';
import { headOf } from '../detection/detect';
import { checkNesting, ImportError } from '../text/importError';
import { isJsonObject, type PosedProblem, readPosedProblem } from './posedProblem';
import { RESULT_VERSION } from './result';

/** A plan's JSON of the right shape. Nothing that it says has been checked. */
export interface ClaimedPlan {
  readonly k: number;
  readonly assignment: readonly number[];
  readonly labels: readonly string[] | null;
  readonly names: readonly string[] | null;
  readonly weight: string | undefined;
  /** Null in a result from before it was recorded. */
  readonly problem: PosedProblem | null;
}

/** The same with bounds and their certificates. */
export interface ClaimedResult extends ClaimedPlan {
  readonly guarantee: string | null;
  readonly certificate: Readonly<Record<string, unknown>>;
  /** As typed, since a float could round the last digit of a decimal. */
  readonly lowerBound: string;
  readonly divisor: string | undefined;
  /** Null where it claims no bound on its objective, and undefined where it has no such field. */
  readonly objective: ClaimedProof | null | undefined;
  /** The same for each of its objectives, where it lists them. */
  readonly objectives: readonly (ClaimedProof | null)[] | undefined;
  /** Every field, for comparing the figures. */
  readonly fields: Readonly<Record<string, unknown>>;
}

export interface ClaimedProof {
  /** As typed. */
  readonly bound: string;
  readonly divisor: string | undefined;
  readonly certificate: Readonly<Record<string, unknown>>;
}

const MOST_OBJECTIVES = 1000;

/** A partition file never starts with a brace: such a name is quoted. */
export function isResult(bytes: Uint8Array): boolean {
  return headOf(bytes).trimStart().startsWith('{');
}

/** Gives a sentence instead if it is no result. */
export function readResult(bytes: Uint8Array): ClaimedResult | ClaimedPlan | string {
  let text: string;
  let fields: unknown;
  try {
    text = decodeText(bytes);
    checkDepth(text);
    fields = JSON.parse(text);
  } catch (error) {
    if (error instanceof ImportError) return error.message;
    return `This is not valid JSON: ${(error as Error).message}.`;
  }
  if (!isJsonObject(fields) || typeof fields.version !== 'number')
    return 'This JSON is not a result of "evenpart solve --json": it has no "version".';
  const { version, k, assignment, labels = null, names, weight, guarantee, certificate, lowerBound } = fields;
  if (version !== RESULT_VERSION)
    return `The result has version ${version}, and this Evenpart reads version ${RESULT_VERSION}.`;

  if ('plans' in fields) return 'This JSON holds the scores of plans, and no plan.';

  const expected = (field: string, what: string): string => `Expected "${field}" to be ${what}.`;
  if (typeof k !== 'number' || !Number.isSafeInteger(k) || k < 1) return expected('k', 'a whole number from 1');
  if (!Array.isArray(assignment) || !assignment.every((part): part is number => Number.isInteger(part)))
    return expected('assignment', 'a list of part numbers');
  if (weight !== undefined && typeof weight !== 'string') return expected('weight', 'a string');
  if (labels !== null && !(isTexts(labels) && labels.length === k && new Set(labels).size === k))
    return expected('labels', 'a different text for each part');
  const problem = fields.problem === undefined ? null : readPosedProblem(fields.problem);
  if (typeof problem === 'string') return problem;
  const plan = { k, assignment, labels, names: isTexts(names) ? names : null, weight, problem };
  // A plan of which nothing is proved says whether it is valid, and claims no bound.
  if ('valid' in fields && !['certificate', 'lowerBound', 'optimal', 'objective'].some((field) => field in fields))
    return plan;
  if (typeof lowerBound !== 'number') return expected('lowerBound', 'a number');
  if (guarantee !== null && typeof guarantee !== 'string')
    return expected('guarantee', 'a ratio such as "3/2", or null');
  if (!isJsonObject(certificate)) return expected('certificate', 'an object');
  const { divisor } = certificate;
  if (divisor !== undefined && typeof divisor !== 'number') return expected('divisor', 'a number');

  const typed = (field: string, value: number): string => {
    const all = Array.from(text.matchAll(new RegExp(`"${field}"\\s*:\\s*([\\d.]+)`, 'g')), ([, digits]) => digits);
    return all.find((digits) => Number(digits) === value) ?? String(value);
  };
  const objective = fields.objective === undefined ? undefined : readProof(fields.objective, typed);
  if (typeof objective === 'string') return objective;
  const listed: unknown = fields.objectives;
  if (listed !== undefined && !(Array.isArray(listed) && listed.length <= MOST_OBJECTIVES))
    return expected('objectives', 'a short list');
  const objectives = listed?.map((entry) => readProof(entry, typed));
  const fault = objectives?.find((entry) => typeof entry === 'string');
  if (fault !== undefined) return fault.replace('"objective"', 'each of "objectives"');
  return {
    ...plan,
    objective,
    objectives: objectives?.filter((entry) => typeof entry !== 'string'),
    guarantee,
    certificate,
    fields,
    lowerBound: typed('lowerBound', lowerBound),
    divisor: divisor === undefined ? divisor : typed('divisor', divisor),
  };
}

export function isTexts(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

function readProof(objective: unknown, typed: (field: string, value: number) => string): ClaimedProof | string | null {
  if (!isJsonObject(objective)) return 'Expected "objective" to be an object.';
  const { bound, certificate } = objective;
  if (bound === null) return null;
  if (typeof bound !== 'number' || !isJsonObject(certificate))
    return 'Expected "objective" to have a number for its "bound" and an object for its "certificate", or null for both.';
  const { divisor } = certificate;
  if (divisor !== undefined && typeof divisor !== 'number') return 'Expected "divisor" to be a number.';
  return {
    bound: typed('bound', bound),
    divisor: divisor === undefined ? divisor : typed('divisor', divisor),
    certificate,
  };
}

function checkDepth(json: string): void {
  let depth = 0;
  for (const [token] of json.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"?|[[\]{}]/g)) {
    if (token === '[' || token === '{') checkNesting(++depth);
    else if (token === ']' || token === '}') depth--;
  }
}
