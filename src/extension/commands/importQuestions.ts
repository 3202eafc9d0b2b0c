// What Import Graph asks about a file. Every question gives undefined if the user backs out.
import * as vscode from 'vscode';
import { PART_COUNT, RULES, type Rules } from '../../problem/options';
import { NO_WEIGHT, type ReadingOptions } from '../../problem/readingOptions';
import { partsOf } from '../../problem/statedGraph';
import type { ImportSurvey } from '../../protocol/transfers';
import { readSettings } from '../settings';
import { folderOf } from '../uris';
import { columnChoices, QUESTIONS } from './importOptions';
import { askNumber, choose } from './prompts';
import { askValue } from './ruleValues';

type Survey = (options: ReadingOptions) => Promise<ImportSurvey | null>;
type Weight = Pick<ReadingOptions, 'weight'>;
type Outline = NonNullable<ImportSurvey['graph']>;
/** A file that has been read without an error, and the options that it took. */
type Reading = ImportSurvey & { readonly graph: Outline; readonly options: ReadingOptions };

export interface Answers {
  readonly options: ReadingOptions;
  readonly rules: Rules;
}

/** In percent. It is suggested for a map whose parts have enough vertices, and enough weight, to meet it. */
const USUAL_TOLERANCE = 1;
const LEAST_VERTICES_A_PART = 10;

export async function askAboutImport(source: vscode.Uri, survey: Survey): Promise<Answers | undefined> {
  let reading = await read(survey, {});
  let weight: Weight | null | undefined = null;
  while (reading && (weight = await askWeight(reading)) === null) {
    const filters = { Tables: ['csv', 'tsv', 'txt', 'xlsx', 'xlsm', 'zip', 'gz'] };
    const table = await vscode.window.showOpenDialog({ title: 'Join a Table', defaultUri: folderOf(source), filters });
    reading = table && (await read(survey, { ...reading.options, data: table[0].toString(), key: undefined }));
  }
  if (!reading || !weight) return undefined;
  const id = await askId(reading, weight);
  reading = id && (await read(survey, { ...reading.options, ...weight, ...id }));
  const rules = reading && (await askRules(reading.graph));
  return reading && rules && { options: reading.options, rules };
}

/** Asks one question again, and then whatever its answer leaves open. */
export async function askToChange(
  option: keyof ReadingOptions,
  { options, rules }: Answers,
  survey: Survey,
): Promise<Answers | undefined> {
  const found = await survey(options);
  const answer = found && (await QUESTIONS[option]?.ask(found.choices ?? {}, null));
  const reading = answer && (await read(survey, changed(options, answer)));
  return reading ? { options: reading.options, rules } : undefined;
}

/** Asks for whatever the file cannot be read without, or may be misread without. */
async function read(survey: Survey, options: ReadingOptions): Promise<Reading | undefined> {
  const found = await survey(options);
  if (!found) return undefined;
  const { choices = {}, needs, remedies, error, graph } = found;
  const isGuessed = options.encoding === undefined && (choices.encodings?.length ?? 0) > 1;
  let question = isGuessed ? QUESTIONS.encoding : needs && options[needs] === undefined ? QUESTIONS[needs] : undefined;
  if (!question && error !== null) {
    const offers = [...new Set([needs ?? [], ...remedies].flat())].flatMap((option) => QUESTIONS[option] ?? []);
    if (offers.length === 0) throw new Error(error);
    const action = await vscode.window.showErrorMessage(
      error,
      { modal: true },
      ...new Set(offers.map((offer) => offer.action)),
    );
    question = offers.find((offer) => offer.action === action);
    if (!question) return undefined;
  }
  if (question) {
    const answer = await question.ask(choices, error);
    return answer && read(survey, changed(options, answer));
  }
  if (!graph) throw new Error('The file holds no graph.');
  return { ...found, graph, options };
}

/** Rows are points or edges, so an answer on either replaces both. */
function changed(options: ReadingOptions, answer: ReadingOptions): ReadingOptions {
  return {
    ...options,
    ...((answer.ends ?? answer.coordinates) && { ends: undefined, coordinates: undefined }),
    ...answer,
  };
}

/** Null asks for a table to take it from. */
async function askWeight({ weights, choices = {}, graph }: Reading): Promise<Weight | null | undefined> {
  const withGaps = columnChoices(choices.weightsWithGaps, choices).map((choice) => ({
    ...choice,
    description: 'some have none',
  }));
  if (weights.length + withGaps.length === 0 && !graph.isMap) return {};
  const weight = await choose<string | null>(undefined, 'Which attribute is the weight to balance?', [
    ...columnChoices(weights, choices),
    ...withGaps,
    { value: NO_WEIGHT, label: 'No Weights', description: 'every vertex counts 1' },
    { value: null, label: 'From a Table…', description: 'a CSV or a workbook with a row for each vertex' },
  ]);
  return typeof weight === 'string' ? { weight } : weight;
}

/** The reader's own choice comes first. A weight that happens to tell the vertices apart is no name. */
async function askId({ id, choices }: Reading, { weight }: Weight): Promise<Pick<ReadingOptions, 'id'> | undefined> {
  const others = choices?.ids?.filter((column) => column !== id && column !== weight) ?? [];
  if (others.length === 0) return {};
  const own = {
    ...columnChoices(id ? [id] : [], choices).at(0),
    value: null,
    label: id ?? "The File's Own",
    description: 'suggested',
  };
  const column = await choose<string | null>(undefined, 'Which attribute names the vertices?', [
    own,
    ...columnChoices(others, choices),
  ]);
  return column === undefined ? undefined : column === null ? {} : { id: column };
}

/** A file that states its own rules is asked nothing. */
async function askRules(graph: Outline): Promise<Rules | undefined> {
  const { vertices, total, heaviest, isMap, hasPolygons, rules, plannedParts } = graph;
  if (partsOf(rules) !== undefined || vertices === 0) return {};
  const title = 'Import Graph';
  const value = String(plannedParts ?? Math.min(readSettings().parts, vertices));
  const k = await askNumber(undefined, { title, prompt: 'How many parts?', value, type: PART_COUNT, most: vertices });
  if (k === undefined) return undefined;
  if ((rules.slack ?? rules.tolerance) !== undefined) return { k };
  const target = total / k;
  const isInReach = vertices >= LEAST_VERTICES_A_PART * k && heaviest <= target && target * USUAL_TOLERANCE >= 100;
  const tolerance = await askValue(RULES.tolerance.type, {
    title,
    prompt:
      'By how many percent may a part miss its target? Without a tolerance, the parts are as even as they can be.',
    value: isMap && isInReach ? String(USUAL_TOLERANCE) : '',
  });
  if (tolerance === undefined || tolerance === null) return tolerance === null ? { k } : undefined;
  // Only a tolerance leaves room to shape the parts.
  return { k, tolerance, ...(hasPolygons && !rules.objective && { objective: ['compactness'] }) };
}
