// The field "problem" of a result: what was posed, so that verifying it needs no flags.
import { linksWithinParts, withLinks } from '../../graph/links';
import type { Assignment, Pin } from '../../graph/partition';
import { type Option, RULES, type Rules } from '../../problem/options';
import { poseFor } from '../../problem/pose';
import type { Problem } from '../../problem/problem';
import { READING, type ReadingOptions } from '../../problem/readingOptions';
import type { GraphData } from '../graphData';
import { mentioned } from '../text/wording';

export interface PosedProblem {
  readonly rules: Rules;
  readonly pins: readonly Pin[];
  readonly reading: ReadingOptions;
  readonly initial?: Assignment;
}

/** The problem that a given plan is held against: an island joins the part that the plan gives it. */
export function poseOn(
  data: GraphData,
  { k, assignment }: { k: number; assignment: Assignment },
  problem = poseFor(data, k),
): Problem {
  const links = linksWithinParts(data.graph, data.coordinates, assignment, problem.links);
  return links === problem.links
    ? problem
    : { ...problem, links, graph: withLinks(data.graph, links, 10 ** data.edgeWeightDecimals) };
}

/** `poseFor`, once for each k: posing a map's outlines takes longer than measuring a plan. */
export function poserFor(data: GraphData): (k: number) => Problem {
  const problems = new Map<number, Problem>();
  return (k) => {
    const problem = problems.get(k) ?? poseFor(data, k);
    problems.set(k, problem);
    return problem;
  };
}

export function isJsonObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Gives a sentence instead if it is malformed. An unknown rule is refused, since passing over it would verify less. */
export function readPosedProblem(problem: unknown): PosedProblem | string {
  if (!isJsonObject(problem)) return 'Expected "problem" to be an object.';
  const { pins = [], reading = {}, initial, ...rules } = problem;
  if (
    initial !== undefined &&
    !(Array.isArray(initial) && initial.every((part) => Number.isInteger(part) && part >= -1 && part < 2 ** 31))
  )
    return 'Expected the problem\'s "initial" to be a list of part numbers, with -1 for none.';
  if (!Array.isArray(pins) || !pins.every(isPin))
    return 'Expected the problem\'s "pins" to be a list of { vertex, part }.';
  if (!isJsonObject(reading)) return 'Expected the problem\'s "reading" to be an object.';
  for (const name of ['objective', 'keepWhole'] as const)
    if (name in rules) rules[name] = RULES[name].type.coerce?.(rules[name]);
  return (
    faultIn(rules, RULES) ??
    faultIn(reading, READING) ?? { rules, pins, reading, initial: initial && Int32Array.from(initial) }
  );
}

function isPin(pin: unknown): pin is Pin {
  return (
    isJsonObject(pin) && [pin.vertex, pin.part].every((value) => Number.isSafeInteger(value) && Number(value) >= 0)
  );
}

function faultIn(values: object, table: Readonly<Record<string, Option<unknown>>>): string | null {
  for (const [name, value] of Object.entries(values)) {
    if (!Object.hasOwn(table, name))
      return `The result's problem has ${mentioned(name)}, which this Evenpart does not know.`;
    if (!table[name].type.accepts(value)) return `Expected the problem's "${name}" to be ${table[name].type.expected}.`;
  }
  return null;
}
