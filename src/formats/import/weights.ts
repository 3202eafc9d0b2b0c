// Turns attributes into vertex and edge weights.
import { roundingMessage } from '../dialects/common/weights';
import { listSome, noSuchColumn } from '../tables/columnNames';
import { isMissing, toNumber } from '../tables/numbers';
import { roundToFit, type Scaled, scaleDecimals } from '../text/decimal';
import { counted, likelyMeant, mentioned } from '../text/wording';
import type { Column, Draft, Value } from '../draft/draft';
import { NO_WEIGHT } from '../../problem/readingOptions';
import { ImportError, pastLimit } from '../text/importError';
import { isCoordinate } from './vertexAttributes';

/** The likeliest first: a plain weight, the census's total populations, then other amounts. */
const LIKELY_WEIGHTS = [
  /^weight$/i,
  /^(tot(al)?_?pop|population$|p0010001$)/i,
  /^pop\d*$/i,
  /^(load|demand|pd|size|value)$/i,
  /pop/i,
];
const IDENTIFIER = /^(id|label|name.*|geoid.*|.*_id|.*fp\d*|.*fips.*|idnum\d*|part)$/i;

/** The attributes that give every vertex an amount from 0 up, likeliest first. */
export function weightChoices({ n, attributes, missingWeight }: Draft): string[] {
  const isWeight = (column: Column): boolean =>
    firstNonWeight(column, n, missingWeight !== undefined) < 0 && !column.every(isBlank);
  const rank = (name: string): number => {
    const index = LIKELY_WEIGHTS.findIndex((pattern) => pattern.test(name));
    return index >= 0 ? index : LIKELY_WEIGHTS.length;
  };
  return [...attributes]
    .filter(([name, column]) => !IDENTIFIER.test(name) && !isCoordinate(name) && isWeight(column))
    .filter(
      ([name, column]) =>
        rank(name) < LIKELY_WEIGHTS.length || !column.every((value) => isFlag(value) || isBlank(value)),
    )
    .map(([name]) => name)
    .sort((a, b) => rank(a) - rank(b));
}

/** The attribute to balance: the one asked for, else one called `weight`. Null if every vertex weighs 1. */
export function chooseWeight(draft: Draft, asked: string | undefined): string | null {
  const names = [...draft.attributes.keys()];
  const wanted = asked ?? 'weight';
  const found =
    names.find((name) => name === wanted) ?? names.find((name) => name.toLowerCase() === wanted.toLowerCase());
  if (found !== undefined) return found;
  if (asked === NO_WEIGHT) return null;
  const choices = weightChoices(draft);
  if (asked === undefined) {
    const message = `Every vertex weighs 1. To balance an attribute, choose it as the weight (--weight): ${listSome(choices, 'or')}.`;
    if (choices.length > 0) draft.note('unweighted', 'information', message, 0);
    return null;
  }
  const meant = likelyMeant(asked, names);
  const advice = meant
    ? `Did you mean ${mentioned(meant)}?`
    : choices.length > 0
      ? `Choose from ${listSome(choices, 'or')}.`
      : 'None of their attributes could be a weight.';
  throw new ImportError('no-such-weight', `The vertices have no attribute ${mentioned(asked)}. ${advice}`, 0);
}

export function vertexWeights(draft: Draft, attribute: string): Scaled {
  const column = draft.attributes.get(attribute) ?? [];
  const { n, missingWeight } = draft;
  const v = firstNonWeight(column, n, missingWeight !== undefined);
  if (v >= 0) {
    const [vertex, name, value] = [`Vertex ${mentioned(draft.idOf(v))}`, mentioned(attribute), column[v] ?? ''];
    const advice = `or choose another weight ("${NO_WEIGHT}" counts vertices)`;
    if (isBlank(value)) {
      const message = `${vertex} has no ${name}. Give it one, give all such vertices one with --missing-weight, ${advice}.`;
      throw new ImportError('missing-weight', message, draft.placeOf(v));
    }
    const message = `${vertex} has ${mentioned(String(value))} for ${name}. Make it a number from 0 up, ${advice}.`;
    throw new ImportError(toNumber(value) < 0 ? 'negative-weight' : 'bad-number', message, draft.placeOf(v));
  }
  let blanks = 0;
  const values = Array.from({ length: n }, (_, u) => {
    if (!isBlank(column[u])) return column[u] ?? 0;
    blanks++;
    return missingWeight ?? 0;
  });
  if (blanks > 0) {
    const message = `${counted(blanks, 'vertex has', 'vertices have')} no ${mentioned(attribute)}, and so ${blanks === 1 ? 'weighs' : 'weigh'} ${missingWeight ?? 0}.`;
    draft.note('filled-weights', 'information', message, 0);
  }
  const doubt = draft.doubts.get(attribute);
  if (doubt) draft.note('ambiguous-number', 'warning', doubt, 0);
  return scale(draft, values, 0, `values of ${mentioned(attribute)}`);
}

/** Null where there are none, or where they cannot be costs of cutting. */
export function edgeWeights(draft: Draft): Scaled | null {
  const asked = draft.options.edgeWeight;
  if (asked === NO_WEIGHT) return null;
  if (asked !== undefined && draft.edgeWeightName === null && draft.edgePlaces.length > 0)
    throw noSuchColumn('The edges have no attribute', asked, [...draft.edgeAttributes, NO_WEIGHT]);
  if (draft.edgeWeights.length === 0) return null;
  const values = Array.from({ length: draft.edgePlaces.length }, (_, e) => draft.edgeWeights[e] ?? 1);
  const e = values.findIndex((value) => !(toNumber(value) > 0));
  if (e < 0) return scale(draft, values, 1, 'edge weights');
  if (asked !== undefined) {
    const fault = `An edge has ${mentioned(String(values[e]))} for ${mentioned(asked)}. Make it a number above 0, or choose another edge weight.`;
    throw new ImportError('bad-number', fault, draft.edgePlaces.items[e]);
  }
  const message = `The edge weights were dropped, as ${mentioned(String(values[e]))} is not a number above 0. Every edge weighs 1.`;
  draft.note('dropped-values', 'warning', message, draft.edgePlaces.items[e]);
  return null;
}

function isFlag(value: Value | undefined): boolean {
  return toNumber(value) === 0 || toNumber(value) === 1;
}

function isBlank(value: Value | undefined): boolean {
  return typeof value !== 'number' && isMissing(value?.trim() ?? '');
}

function firstNonWeight(column: Column, n: number, mayBeBlank: boolean): number {
  for (let v = 0; v < n; v++) if (!(toNumber(column[v]) >= 0) && !(mayBeBlank && isBlank(column[v]))) return v;
  return -1;
}

/** Exact if it can be. A program prints floats with 17 digits, and a sum of those does not fit below 2^53. */
function scale(draft: Draft, values: readonly Value[], least: number, what: string): Scaled {
  const exact = scaleDecimals(values.map((value) => String(value).trim()));
  if (exact) return exact;
  const rounded = roundToFit(Float64Array.from(values, toNumber), least);
  if (!rounded) throw pastLimit('totalWeight', `The ${what} add up to too much`);
  draft.note('rounded-weights', 'warning', roundingMessage(what, rounded.decimals), 0);
  return rounded;
}
