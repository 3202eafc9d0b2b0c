// Reads other programs' formats: nodes and edges into a draft, then the joins, then the graph.
// The build keeps this module and its parsers in a file of their own.
import type { ReadingOptions } from '../../problem/readingOptions';
import type { ImportFormat } from '../detection/formats';
import type { Draft } from '../draft/draft';
import { finishMap } from '../maps/finishMap';
import { type DataFile, joinTable } from '../tables/joinTable';
import { type ImportErrorCode, isImportError } from '../text/importError';
import { mentioned } from '../text/wording';
import { finishDraft } from './finishDraft';
import type { Imported } from './imported';
import { keepLargestComponent } from './largestComponent';
import { type InputFile, Reading } from './readers';
import { idChoices } from './vertexAttributes';
import { chooseWeight, weightChoices } from './weights';

const POPULATION = 'population';
const NEEDS: Partial<Record<ImportErrorCode, Imported['needs']>> = {
  'choose-layer': 'layer',
  'choose-sheet': 'sheet',
  'ambiguous-coordinates': 'coordinates',
  'ambiguous-ends': 'ends',
  'ambiguous-key': 'key',
  'missing-weight': 'missingWeight',
};

/** `table` is the content of the file that `options.data` names. */
export async function importAs(
  format: ImportFormat,
  file: InputFile,
  options: ReadingOptions,
  table?: DataFile,
): Promise<Imported> {
  const reading = new Reading(format, file, options);
  try {
    await reading.fillDraft();
    return conclude(reading, table);
  } catch (error) {
    return refusal(reading, error);
  }
}

export function conclude(reading: Reading, table?: DataFile): Imported {
  const { draft, file } = reading;
  const { options, choices, map } = draft;
  draft.at = 0;
  joinTables(draft, file, table);
  const weights = weightChoices(draft);
  choices.weightsWithGaps = weightChoices(draft, true).filter((name) => !weights.includes(name));
  choices.ids = idChoices(draft);
  choices.edgeWeights = [...draft.edgeAttributes];
  for (const name of [...weights, ...choices.weightsWithGaps, ...choices.ids])
    draft.sample(name, draft.attributes.get(name) ?? []);

  const chosen = chooseWeight(draft, options.weight ?? map?.defaultWeight ?? undefined);
  let data = finishDraft(draft, chosen);
  if (map) data = finishMap(data, map, chosen !== null, (...note) => draft.note(...note, 0));
  if (options.largestComponent) data = keepLargestComponent(data, draft);
  const diagnostics = draft.notes.toSorted((a, b) => a.at - b.at).map((note) => reading.located(note));
  const [weight, sources] = [chosen ?? options.weight ?? null, describeSources(draft, chosen)];
  return { data, format: draft.label, diagnostics, weights, weight, id: draft.id, sources, choices };
}

/** Throws again what is no fault of the file. */
export function refusal(reading: Reading, error: unknown): Imported {
  if (!isImportError(error)) throw error;
  const { draft } = reading;
  const { code, message, at = draft.at } = error;
  // Rows that found no vertex are the likely cause of a missing weight.
  const causes = draft.notes.filter((note) => code === 'missing-weight' && note.code === 'unmatched-rows');
  const diagnostics = [{ code, severity: 'error', message, at } as const, ...causes].map((note) =>
    reading.located(note),
  );
  const { label, choices } = draft;
  return {
    data: null,
    format: label,
    diagnostics,
    weights: choices.ids ? weightChoices(draft) : [],
    weight: null,
    choices,
    needs: NEEDS[code],
  };
}

/** A `.population` file beside the graph is read only when it is asked for. */
function joinTables(draft: Draft, file: InputFile, table: DataFile | undefined): void {
  if (table) draft.note('joined-data', 'information', joinTable(draft, table), 0);
  const { weight } = draft.options;
  const isWanted = weight === undefined ? draft.attributes.size === 0 : weight.toLowerCase() === POPULATION;
  const isOwn = [...draft.attributes.keys()].some((name) => name.toLowerCase() === POPULATION);
  const bytes = isWanted && !isOwn ? file.beside(POPULATION) : null;
  if (!bytes) return;
  const message = 'Every vertex weighs 1. To balance the .population file beside this one, pass --weight population.';
  const sheets = [{ name: null, bytes }];
  if (weight === undefined) draft.note('unweighted', 'information', message, 0);
  else joinTable(draft, { name: 'the .population file', sheets, key: 'vertex', titles: ['vertex', POPULATION] });
}

/** Whoever shows this names the weight, if there is one. */
function describeSources({ id, ids, position, edgeWeightName, edgeWeights }: Draft, weight: string | null): string {
  const sources = [
    `Id: ${id === null ? (ids.length > 0 ? "the file's own" : 'numbers from 1') : mentioned(id)}.`,
    weight === null ? 'Weight: 1 each.' : [],
    edgeWeightName !== null && edgeWeights.length > 0 ? `Edge weight: ${mentioned(edgeWeightName)}.` : [],
    `Position: ${position}.`,
  ];
  return sources.flat().join(' ');
}
