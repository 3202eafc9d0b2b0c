// Turns attributes into vertex and edge weights.
import { roundingMessage } from '../dialects/common/weights';
import { findTitle, noSuchColumn } from '../tables/columnNames';
import { isIdTitle } from '../tables/endTitles';
import { isMissing, toNumber } from '../tables/numbers';
import { roundToFit, type Scaled, scaleDecimals } from '../text/decimal';
import { counted, likelyMeant, listSome, mentioned } from '../text/wording';
import type { Column, Draft, Value } from '../draft/draft';
import { NO_WEIGHT } from '../../problem/readingOptions';
import { ImportError, pastLimit } from '../text/importError';
import { positionTitles } from './vertexAttributes';

/** The likeliest first: a plain weight, the census's total populations, then other amounts. */
const LIKELY_WEIGHTS = [
  /^weight$/i,
  /^(tot(al)?_?pop|population$|p0010001$)/i,
  /^pop\d*$/i,
  /^(load|demand|pd|size|value)$/i,
  /pop/i,
];
/** Numbers that name a place, a class or a time. */
const CATEGORY = /^(part(ition)?|plan|district|ward|zone|cd|precinct|tract|block|county|state|region|type|year)_?\d*$/i;
/** So few amounts are the numbers from 1 by chance. */
const LEAST_SERIAL = 5;

/** The attributes that give every vertex an amount from 0 up, likeliest first. An id is none, whatever it is called. */
export function weightChoices(draft: Draft, mayHaveGaps = draft.missingWeight !== undefined): string[] {
  const { n, attributes, map } = draft;
  const rank = (name: string): number => {
    const index = LIKELY_WEIGHTS.findIndex((pattern) => pattern.test(name));
    return name === map?.defaultWeight ? -1 : index >= 0 ? index : LIKELY_WEIGHTS.length;
  };
  const others = [draft.id, map?.idColumn, ...positionTitles(draft), ...draft.joins.map(({ key }) => key)];
  const isCode = (column: Column): boolean =>
    column.some((value) => typeof value === 'string' && /^0\d/.test(value)) ||
    (n >= LEAST_SERIAL &&
      column.every((value) => toNumber(value) % 1 === 0 && toNumber(value) <= n) &&
      new Set(column).size === n);
  return [...attributes]
    .filter(
      ([name]) =>
        !isIdTitle(name) &&
        !(name.endsWith('_') && attributes.has(`${name}ID`)) &&
        !CATEGORY.test(name) &&
        !others.includes(name),
    )
    .filter(([, column]) => firstNonWeight(draft, column, mayHaveGaps) < 0 && !column.every(isBlank))
    .filter(
      ([name, column]) =>
        rank(name) < LIKELY_WEIGHTS.length ||
        !(isCode(column) || column.every((value) => isFlag(value) || isBlank(value))),
    )
    .map(([name]) => name)
    .sort((a, b) => rank(a) - rank(b));
}

/** The attribute to balance: the one asked for, else one called `weight`. Null if every vertex weighs 1. */
export function chooseWeight(draft: Draft, asked: string | undefined): string | null {
  const names = [...draft.attributes.keys()];
  const found = findTitle(names, asked ?? 'weight');
  if (found >= 0) return names[found];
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
  const v = firstNonWeight(draft, column, missingWeight !== undefined);
  if (v >= 0) throw badWeight(draft, attribute, v);
  const shapeless = new Set(draft.map?.findings.empty);
  let blanks = 0;
  const values = Array.from({ length: n }, (_, u) => {
    if (!isBlank(column[u]) || shapeless.has(u)) return isBlank(column[u]) ? 0 : (column[u] ?? 0);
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

/** A feature without a shape needs no weight, as it is then left out. */
function firstNonWeight({ n, map }: Draft, column: Column, mayHaveGaps: boolean): number {
  const shapeless = new Set(map?.findings.empty);
  for (let v = 0; v < n; v++)
    if (!(toNumber(column[v]) >= 0) && !(isBlank(column[v]) && (mayHaveGaps || shapeless.has(v)))) return v;
  return -1;
}

function badWeight(draft: Draft, attribute: string, v: number): ImportError {
  const value = draft.attributes.get(attribute)?.[v];
  const { table, cell } = draft.origins.get(attribute)?.(v) ?? {};
  const text = cell?.text ?? String(value ?? '').trim();
  const found = text === '' ? `no ${mentioned(attribute)}` : `${mentioned(text)} for ${mentioned(attribute)}`;
  const place =
    table && (cell ? `, on line ${cell.range.start.line + 1} of ${table}` : `, as ${table} has no row for it`);
  const others = listSome([...weightChoices(draft).slice(0, 3), NO_WEIGHT], 'or');
  const advice = `${text === '' ? 'Give it one' : 'Make it a number from 0 up'}, or choose another weight: ${others}.`;
  const filling = isBlank(value) ? ' To give all such vertices one weight, use --missing-weight.' : '';
  return new ImportError(
    isBlank(value) ? 'missing-weight' : toNumber(value) < 0 ? 'negative-weight' : 'bad-number',
    `Vertex ${mentioned(draft.idOf(v))} has ${found}${place ?? ''}. ${advice}${filling}`,
    draft.placeOf(v),
    table && cell ? { path: table, range: cell.range } : undefined,
  );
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
