// What the dialects share about weights.
import type { Decimal } from '../../text/decimal';
import { type FindingLog, type Fix, type FindingDetails, safeFix, suggestion } from '../findings';
import type { Source, Span } from '../../text/source';
import { replace } from '../../text/splice';
import { counted } from '../../text/wording';

export type WeightKind = 'vertex weight' | 'edge weight' | 'vertex size';

/**
 * The weight written at `span`, or null after a report. `known` is the right value, if the file has it elsewhere;
 * `twin` is another place with the same fault, which a fix mends too.
 */
export function readWeight(
  source: Source,
  span: Span,
  kind: WeightKind,
  log: FindingLog,
  known?: string,
  twin?: Span,
): Decimal | null {
  const weight = source.number(span);
  const isWhole = kind !== 'vertex size' || weight?.decimals === 0;
  if (weight && isWhole && (weight.digits > 0 || (weight.digits === 0 && kind !== 'edge weight'))) return weight;

  const change = (text: string, make = safeFix) =>
    make(`Change to ${text}`, ...(twin ? [span, twin] : [span]).map((place) => replace(place, text)));
  if (!weight || !isWhole) {
    log.add('bad-number', () => ({
      span,
      message: `Expected ${kind === 'vertex size' ? 'a whole number' : 'a number such as 12 or 0.5'} for the ${kind}, but found ${span.end > span.start ? source.excerpt(span) : 'nothing'}.`,
      fixes: known === undefined ? commaFixes(source, span) : [change(known)],
    }));
  } else if (weight.digits < 0) {
    log.add('negative-weight', () => ({
      span,
      message: `The ${kind} ${source.text(span)} is negative. It must be ${kind === 'edge weight' ? 'above 0' : '0 or more'}.`,
      fixes: [
        change(known ?? source.text(span).slice(1)),
        ...(kind === 'edge weight' ? [] : [change('0', suggestion)]),
      ],
    }));
  } else {
    log.add('zero-edge-weight', () => ({
      span,
      message: 'An edge weight must be above 0. Raise it, or remove the edge.',
      fixes: [change(known ?? '1')],
    }));
  }
  return null;
}

/** A comma may be a decimal point or may group thousands: only the author knows. */
function commaFixes(source: Source, span: Span): Fix[] {
  const text = span.end - span.start < 30 ? source.text(span) : '';
  const readings = [
    /^\d+,\d+$/.test(text) && text.replace(',', '.'),
    /^\d{1,3}(,\d{3})+(\.\d+)?$/.test(text) && text.replaceAll(',', ''),
  ];
  return readings
    .filter((reading) => reading !== false)
    .map((reading) => suggestion(`Change to ${reading}`, replace(span, reading)));
}

/** `what` is such as "edge weights". */
export function roundingMessage(what: string, decimals: number): string {
  return `The ${what} have too many digits to add up exactly, so they were rounded to ${counted(decimals, 'decimal')}.`;
}

export function isSameDecimal(a: Decimal, b: Decimal): boolean {
  return a.digits === b.digits && a.decimals === b.decimals;
}

/** One edge has been given two weights. */
export function unequalWeights(source: Source, edge: string, first: Span, second: Span): FindingDetails {
  const [earlier, later] = [source.text(first), source.text(second)];
  return {
    span: second,
    message: `The edge ${edge} weighs ${later} here but ${earlier} on line ${source.position(first.start).line + 1}. An edge has one weight.`,
    related: [{ span: first, message: `Here it weighs ${earlier}` }],
    fixes: [
      safeFix(`Use ${earlier} in both places`, replace(second, earlier)),
      suggestion(`Use ${later} in both places`, replace(first, later)),
    ],
  };
}
