// GeoDa's and PySAL's GAL: the number of areas, then each area's id and number of neighbours above their ids.
import type { Draft } from '../draft/draft';
import { ImportError, pastLimit } from '../text/importError';
import { LIMITS } from '../text/limits';
import { counted, mentioned } from '../text/wording';

interface Area {
  readonly at: number;
  readonly degree: number;
  readonly neighbours: string[];
}

/** Either the count alone, or "0 count shapefile key". */
const HEADER = /^\s*(?:0\s+(\d+)(?:\s.*)?|(\d+)\s*)$/;

export function readGal(lines: Iterable<string>, draft: Draft): void {
  const areas: Area[] = [];
  let count = -1;
  for (const line of lines) {
    const words = line.trim().split(/\s+/);
    const area = areas.at(-1);
    if (count < 0) {
      const header: (string | undefined)[] | null = HEADER.exec(line);
      if (!header)
        throw new ImportError('bad-syntax', `Expected the number of areas, but found ${mentioned(line.trim())}.`);
      count = Number(header[1] ?? header[2]);
      if (count > LIMITS.vertices) throw pastLimit('vertices', `The header claims ${count} vertices`);
    } else if (area && area.neighbours.length < area.degree) {
      if (words.length !== area.degree) {
        const id = mentioned(draft.idOf(areas.length - 1));
        throw new ImportError(
          'bad-syntax',
          `Expected ${counted(area.degree, 'neighbour')} of ${id}, but found ${words.length}.`,
        );
      }
      for (const word of words) area.neighbours.push(word);
    } else if (words.length === 2 && /^\d+$/.test(words[1])) {
      draft.declare(words[0]);
      areas.push({ at: draft.at, degree: Number(words[1]), neighbours: [] });
    } else {
      throw new ImportError(
        'bad-syntax',
        `Expected an id and its number of neighbours, but found ${mentioned(line.trim())}.`,
      );
    }
  }
  if (count < 0) throw new ImportError('not-a-graph', 'This is not a GAL file: it is empty.', 0);
  const whole = areas.filter(({ degree, neighbours }) => neighbours.length === degree).length;
  if (whole !== count || areas.length !== count)
    throw new ImportError('bad-syntax', `The header promises ${counted(count, 'area')}, but the file has ${whole}.`, 0);

  draft.directedness = 'either';
  areas.forEach(({ at, neighbours }, v) => {
    draft.at = at + 1;
    for (const id of neighbours) draft.edge(v, draft.vertex(id));
  });
  draft.requireDeclarations();
}
