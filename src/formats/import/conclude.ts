// Gives a draft its meaning under the options, or tells why it has none.
import { finishMap } from '../maps/finishMap';
import { type DataFile, joinTable } from '../tables/joinTable';
import type { Diagnostic, Position } from '../text/diagnostic';
import type { Draft } from '../draft/draft';
import { finishDraft } from './finishDraft';
import type { Imported } from './imported';
import { type ImportErrorCode, isImportError } from '../text/importError';
import type { InputFile } from './inputFile';
import { keepLargestComponent } from './largestComponent';
import { idChoices } from './vertexAttributes';
import { chooseWeight, weightChoices } from './weights';

/** The position of a place in a reader's unit. */
type Locate = (at: number) => Position;

const POPULATION = 'population';
const NEEDS: Partial<Record<ImportErrorCode, Imported['needs']>> = {
  'choose-layer': 'layer',
  'ambiguous-ends': 'ends',
  'ambiguous-key': 'key',
  'missing-weight': 'missingWeight',
};

export function conclude(draft: Draft, file: InputFile, table: DataFile | undefined, locate: Locate): Imported {
  const { options, choices } = draft;
  let weights: string[] = [];
  try {
    draft.at = 0;
    joinTables(draft, file, table);
    weights = weightChoices(draft);
    choices.ids = idChoices(draft);
    choices.edgeWeights = [...draft.edgeAttributes];
    const chosen = chooseWeight(draft, options.weight ?? draft.map?.defaultWeight ?? undefined);
    let whole = finishDraft(draft, chosen);
    if (draft.map)
      whole = finishMap(whole, draft.map, chosen !== null, (code, severity, message) =>
        draft.note(code, severity, message, 0),
      );
    const data = options.largestComponent ? keepLargestComponent(whole, draft) : whole;
    const diagnostics = draft.notes.toSorted((a, b) => a.at - b.at).map((note) => located(note, locate));
    const weight = chosen ?? options.weight ?? null;
    return { data, format: draft.label, diagnostics, weights, weight, id: draft.id, choices };
  } catch (error) {
    return { ...refusal(error, draft, locate), weights };
  }
}

/** Throws again what is no fault of the file. */
export function refusal(error: unknown, draft: Draft, locate: Locate): Imported {
  if (!isImportError(error)) throw error;
  const { code, message, at = draft.at } = error;
  // Rows that found no vertex are the likely cause of a missing weight.
  const causes = draft.notes.filter((note) => code === 'missing-weight' && note.code === 'unmatched-rows');
  const diagnostics = [{ code, severity: 'error', message, at } as const, ...causes].map((note) =>
    located(note, locate),
  );
  const { label, choices } = draft;
  return { data: null, format: label, diagnostics, weights: [], weight: null, choices, needs: NEEDS[code] };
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
  if (weight === undefined) draft.note('unweighted', 'information', message, 0);
  else joinTable(draft, { name: 'the .population file', bytes, key: 'vertex', titles: ['vertex', POPULATION] });
}

function located({ at, ...diagnostic }: Omit<Diagnostic, 'range'> & { at: number }, locate: Locate): Diagnostic {
  const position = locate(at);
  return { ...diagnostic, range: { start: position, end: position } };
}
