// What Import Graph asks about a file. Every question gives undefined if the user backs out.
import * as vscode from 'vscode';
import { NO_WEIGHT } from '../../problem/readingOptions';
import type { Choices } from '../../formats/draft/choices';
import { PART_COUNT, RULES, type Rules } from '../../problem/options';
import { READING, type ReadingOptions } from '../../problem/readingOptions';
import { partsOf } from '../../problem/statedGraph';
import type { ImportSurvey } from '../../protocol/transfers';
import { readSettings } from '../settings';
import { folderOf } from '../uris';
import { askNumber, choose } from './prompts';
import { askValue } from './ruleValues';

type Survey = (options: ReadingOptions) => Promise<ImportSurvey | null>;
type Weight = Pick<ReadingOptions, 'weight'>;
type Outline = NonNullable<ImportSurvey['graph']>;
/** A file that has been read without an error, and the options that it took. */
type Reading = ImportSurvey & { readonly graph: Outline; readonly options: ReadingOptions };

/** In percent. It is suggested for a map whose parts have enough vertices, and enough weight, to meet it. */
const USUAL_TOLERANCE = 1;
const LEAST_VERTICES_A_PART = 10;

const asChoices = (values: readonly string[] = []) => values.map((value) => ({ value, label: value }));

export async function askAboutImport(
  source: vscode.Uri,
  survey: Survey,
): Promise<{ options: ReadingOptions; rules: Rules } | undefined> {
  let reading = await read(survey, {});
  let weight: Weight | null | undefined = null;
  while (reading && (weight = await askWeight(source, reading)) === null) {
    const filters = { Tables: ['csv', 'tsv', 'txt'] };
    const table = await vscode.window.showOpenDialog({ title: 'Join a Table', defaultUri: folderOf(source), filters });
    reading = table && (await read(survey, { ...reading.options, data: table[0].fsPath, key: undefined }));
  }
  if (!reading || !weight) return undefined;
  const id = await askId(reading, weight);
  reading = id && (await read(survey, { ...reading.options, ...weight, ...id }));
  const rules = reading && (await askRules(reading.graph));
  return reading && rules && { options: reading.options, rules };
}

/** Asks for whatever the file cannot be read without, or may be misread without. */
async function read(survey: Survey, options: ReadingOptions): Promise<Reading | undefined> {
  const found = await survey(options);
  if (!found) return undefined;
  const { choices = {}, needs, error, graph } = found;
  const isGuessed = options.encoding === undefined && (choices.encodings?.length ?? 0) > 1;
  const open = isGuessed ? 'encoding' : needs && options[needs] === undefined ? needs : null;
  if (open) {
    const answer = await QUESTIONS[open](choices, error);
    return answer === undefined ? undefined : read(survey, { ...options, [open]: answer });
  }
  if (error !== null || !graph) throw new Error(error ?? 'The file holds no graph.');
  return { ...found, graph, options };
}

const QUESTIONS = {
  layer: ({ layers }) => choose(undefined, 'Which layer?', asChoices(layers)),
  key: ({ keys }) => choose(undefined, 'Which column of the table names the vertices?', asChoices(keys)),
  encoding: ({ encodings = [] }) =>
    choose(
      undefined,
      'The file is not Unicode. Which of these reads right?',
      encodings.map(({ name, example }) => ({ value: name, label: example, description: name })),
    ),
  async ends({ ends = [], columns = [] }) {
    const pairs = ends.map((value) => ({ value, label: value.join(' and ') }));
    const others = columns.length > 2 ? [{ value: null, label: 'Other Columns…' }] : [];
    const title = "Which columns are an edge's two ends?";
    const pair =
      pairs.length > 0 ? await choose<ReadingOptions['ends'] | null>(undefined, title, [...pairs, ...others]) : null;
    if (pair !== null) return pair;
    const first = await choose(undefined, 'Which column is one end of an edge?', asChoices(columns));
    const rest = asChoices(columns.filter((column) => column !== first));
    const second = first && (await choose(undefined, 'Which column is the other end?', rest));
    return first && second ? [first, second] : undefined;
  },
  missingWeight: (_, error) =>
    askNumber(undefined, {
      title: 'What does a vertex without a weight weigh?',
      prompt: error ?? undefined,
      value: '0',
      type: READING.missingWeight.type,
    }),
} satisfies Record<string, (choices: Choices, error: string | null) => Promise<unknown>>;

/** Null asks for a table to take it from. */
async function askWeight(source: vscode.Uri, { weights, graph }: Reading): Promise<Weight | null | undefined> {
  if (weights.length === 0 && !graph.isMap) return {};
  const none = { value: NO_WEIGHT, label: 'No Weights', description: 'every vertex counts 1' };
  const table = { value: null, label: 'From a Table…', description: 'a CSV with a row for each vertex' };
  const choices = [...asChoices(weights), none, ...(source.scheme === 'file' ? [table] : [])];
  const weight = await choose<string | null>(undefined, 'Which attribute is the weight to balance?', choices);
  return typeof weight === 'string' ? { weight } : weight;
}

/** The reader's own choice comes first. A weight that happens to tell the vertices apart is no name. */
async function askId({ id, choices }: Reading, { weight }: Weight): Promise<Pick<ReadingOptions, 'id'> | undefined> {
  const others = choices?.ids?.filter((column) => column !== id && column !== weight) ?? [];
  if (others.length === 0) return {};
  const own = { value: null, label: id ?? "The File's Own", description: 'suggested' };
  const column = await choose<string | null>(undefined, 'Which attribute names the vertices?', [
    own,
    ...asChoices(others),
  ]);
  return column === undefined ? undefined : column === null ? {} : { id: column };
}

/** A file that states its own rules is asked nothing. */
async function askRules(graph: Outline): Promise<Rules | undefined> {
  const { vertices, total, heaviest, isMap, rules, plannedParts } = graph;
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
  return tolerance === undefined ? undefined : tolerance === null ? { k } : { k, tolerance };
}
