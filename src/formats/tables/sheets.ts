import type { Draft } from '../draft/draft';
import { decodeText } from '../text/decode';
import { ImportError, isImportError } from '../text/importError';
import { listSome, mentioned } from '../text/wording';
import { findTitle } from './columnNames';
import type { Sheet } from './table';

const SAMPLE_BYTES = 1000;

/** The sheet that is asked for, or else the one that fits best. One for which `fitOf` throws does not fit. */
export function chooseSheet(
  file: string,
  sheets: readonly Sheet[],
  draft: Draft,
  fitOf: (sheet: Sheet) => number,
): Sheet {
  const names = sheets.map(({ name }) => name ?? '');
  const asked = sheets[0].name === null ? undefined : draft.sheet;
  const found = asked === undefined ? -1 : findTitle(names, asked);
  if (sheets[0].name !== null) draft.choices.sheets = names;
  if (found >= 0) {
    draft.sheet = undefined;
    return sheets[found];
  }
  if (asked === undefined) {
    if (sheets.length === 1) return sheets[0];
    const fits = sheets.map((sheet) => {
      try {
        return fitOf(sheet);
      } catch (error) {
        if (isImportError(error)) return 0;
        throw error;
      }
    });
    const best = sheets.filter((_, i) => fits[i] === Math.max(...fits));
    if (best.length === 1) return best[0];
  }
  sheets.forEach(({ bytes }, i) => {
    draft.sample(
      names[i],
      decodeText(bytes.subarray(0, SAMPLE_BYTES))
        .replaceAll('"', '')
        .match(/[^\r\n]*[^,\s]/g) ?? [],
    );
  });
  const fault = asked === undefined ? 'has several tables' : `has no sheet ${mentioned(asked)}`;
  throw new ImportError('choose-sheet', `${file} ${fault}. Choose one (--sheet): ${listSome(names, 'or')}.`, 0);
}
