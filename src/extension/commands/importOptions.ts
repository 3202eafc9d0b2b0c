// The question for each option of reading. Each gives undefined if the user backs out.
import * as vscode from 'vscode';
import type { Choices } from '../../formats/draft/choices';
import { NO_WEIGHT, READING, type ReadingOptions } from '../../problem/readingOptions';
import { askNumber, choose } from './prompts';

type Pair = readonly [string, string];

/** `doubt` is what kept the file from being read, if anything did. */
type Ask = (choices: Choices, doubt: string | null) => Promise<ReadingOptions | undefined>;

export interface OptionQuestion {
  /** The label of the button that asks it. */
  readonly action: string;
  readonly ask: Ask;
}

/** Each with its first few values in view. */
export function columnChoices(names: readonly string[] = [], { samples }: Choices = {}, separator = ', ') {
  return names.map((name) => ({ value: name, label: name, detail: samples?.get(name)?.join(separator).concat(' …') }));
}

function askOneOf(
  option: keyof ReadingOptions,
  title: string,
  listIn: (choices: Choices) => readonly string[] | undefined,
  separator?: string,
): Ask {
  return async (choices) => {
    const value = await choose(undefined, title, columnChoices(listIn(choices), choices, separator));
    return value === undefined ? undefined : { [option]: value };
  };
}

function askAmount(option: 'snap' | 'missingWeight', title: string, value: string): Ask {
  return async (_, doubt) => {
    const amount = await askNumber(undefined, { title, prompt: doubt ?? undefined, value, type: READING[option].type });
    return amount === undefined ? undefined : { [option]: amount };
  };
}

async function askPair(choices: Choices, [first, second]: Pair): Promise<Pair | undefined> {
  const one = await choose(undefined, first, columnChoices(choices.columns, choices));
  const rest = choices.columns?.filter((column) => column !== one);
  const other = one && (await choose(undefined, second, columnChoices(rest, choices)));
  return one && other ? [one, other] : undefined;
}

/** A table may hold points or edges, so one question offers both. */
const askRows: Ask = async (choices) => {
  const { coordinates = [], ends = [], samples } = choices;
  const rows = ([a, b]: Pair, between: string) =>
    samples
      ?.get(a)
      ?.map((cell, row) => `${cell}${between}${samples.get(b)?.at(row) ?? ''}`)
      .join('  |  ');
  const answer = await choose<ReadingOptions | 'coordinates' | 'ends'>(
    undefined,
    'What does each row of the table hold?',
    [
      ...coordinates.map((pair) => ({
        value: { coordinates: pair },
        label: `A Point at x = ${pair[0]}, y = ${pair[1]}`,
        detail: rows(pair, ', '),
      })),
      ...ends.map((pair) => ({
        value: { ends: pair },
        label: `An Edge from ${pair[0]} to ${pair[1]}`,
        detail: rows(pair, ' – '),
      })),
      { value: 'coordinates', label: 'A Point, in Other Columns…' },
      { value: 'ends', label: 'An Edge, in Other Columns…' },
    ],
  );
  if (typeof answer !== 'string') return answer;
  const pair = await askPair(
    choices,
    answer === 'ends'
      ? ['Which column is one end of an edge?', 'Which column is the other end?']
      : ['Which column is x, or the longitude?', 'Which column is y, or the latitude?'],
  );
  return pair && { [answer]: pair };
};

export const QUESTIONS: Partial<Record<keyof ReadingOptions, OptionQuestion>> = {
  layer: { action: 'Choose Layer…', ask: askOneOf('layer', 'Which layer?', ({ layers }) => layers) },
  sheet: { action: 'Choose Sheet…', ask: askOneOf('sheet', 'Which sheet?', ({ sheets }) => sheets, '  |  ') },
  key: {
    action: 'Choose Key…',
    ask: askOneOf('key', 'Which column of the table names the vertices?', ({ keys }) => keys),
  },
  id: { action: 'Choose Names…', ask: askOneOf('id', 'Which attribute names the vertices?', ({ ids }) => ids) },
  edgeWeight: {
    action: 'Weigh Edges…',
    ask: askOneOf('edgeWeight', 'Which attribute weighs the edges?', ({ edgeWeights = [] }) => [
      ...edgeWeights,
      NO_WEIGHT,
    ]),
  },
  ends: { action: 'Choose Columns…', ask: askRows },
  coordinates: { action: 'Choose Columns…', ask: askRows },
  snap: { action: 'Set Snapping Distance…', ask: askAmount('snap', 'Within how many metres are two points one?', '1') },
  missingWeight: {
    action: 'Fill Missing Weights…',
    ask: askAmount('missingWeight', 'What does a vertex without a weight weigh?', '0'),
  },
  encoding: {
    action: 'Choose Code Page…',
    async ask({ encodings = [] }) {
      const guesses = encodings.map(({ name, example }) => ({ value: name, label: example, description: name }));
      const encoding =
        guesses.length > 1
          ? await choose(undefined, 'The file is not Unicode. Which of these reads right?', guesses)
          : await vscode.window.showInputBox({ title: 'Which code page is the file in?', placeHolder: 'windows-1250' });
      return encoding ? { encoding } : undefined;
    },
  },
};
