import { decodeText } from '../text/decode';
import { headOf } from '../import/detect';
import { checkNesting, ImportError } from '../import/importError';
import { RESULT_VERSION } from './result';

/** A result JSON of the right shape. Nothing that it says has been checked. */
export interface ClaimedResult {
  readonly k: number;
  readonly assignment: readonly number[];
  readonly weight: string | undefined;
  readonly guarantee: string | null;
  readonly certificate: Readonly<Record<string, unknown>>;
  /** As typed, since a float could round the last digit of a decimal. */
  readonly lowerBound: string;
  readonly divisor: string | undefined;
  /** Every field, for comparing the figures. */
  readonly fields: Readonly<Record<string, unknown>>;
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A partition file never starts with a brace: such a name is quoted. */
export function isResult(bytes: Uint8Array): boolean {
  return headOf(bytes).trimStart().startsWith('{');
}

/** Gives a sentence instead if it is no result. */
export function readResult(bytes: Uint8Array): ClaimedResult | string {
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
  if (!isObject(fields) || typeof fields.version !== 'number')
    return 'This JSON is not a result of "evenpart solve --json": it has no "version".';
  const { version, k, assignment, weight, guarantee, certificate, lowerBound } = fields;
  if (version !== RESULT_VERSION)
    return `The result has version ${version}, and this Evenpart reads version ${RESULT_VERSION}.`;

  const expected = (field: string, what: string): string => `Expected "${field}" to be ${what}.`;
  if (typeof k !== 'number' || !Number.isSafeInteger(k) || k < 1) return expected('k', 'a whole number from 1');
  if (!Array.isArray(assignment) || !assignment.every((part): part is number => Number.isInteger(part)))
    return expected('assignment', 'a list of part numbers');
  if (typeof lowerBound !== 'number') return expected('lowerBound', 'a number');
  if (guarantee !== null && typeof guarantee !== 'string')
    return expected('guarantee', 'a ratio such as "3/2", or null');
  if (weight !== undefined && typeof weight !== 'string') return expected('weight', 'a string');
  if (!isObject(certificate)) return expected('certificate', 'an object');
  const { divisor } = certificate;
  if (divisor !== undefined && typeof divisor !== 'number') return expected('divisor', 'a number');

  const typed = (field: string, value: number): string => {
    const digits = new RegExp(`"${field}"\\s*:\\s*([\\d.]+)`).exec(text)?.[1];
    return digits !== undefined && Number(digits) === value ? digits : String(value);
  };
  return {
    k,
    assignment,
    weight,
    guarantee,
    certificate,
    fields,
    lowerBound: typed('lowerBound', lowerBound),
    divisor: divisor === undefined ? divisor : typed('divisor', divisor),
  };
}

function checkDepth(json: string): void {
  let depth = 0;
  for (const [token] of json.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"?|[[\]{}]/g)) {
    if (token === '[' || token === '{') checkNesting(++depth);
    else if (token === ']' || token === '}') depth--;
  }
}
