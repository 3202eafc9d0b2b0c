// Values as Python prints them into NetworkX's lists.
import type { Draft } from '../draft/draft';
import { withoutNumpy } from '../text/decimal';

const ENTRY = /'([^']*)': *('[^']*'|[^,{}]*)/g;

/** A tuple of NumPy's integers names the same vertex as one of Python's. */
export function endName(cell: string): string {
  return cell.endsWith(')') ? withoutNumpy(cell) : cell;
}

export function isDictionary(cell: string): boolean {
  return cell === '{}' || cell.startsWith("{'");
}

/** The edge weight in a cell such as {'weight': 3}. */
export function weightInDictionary(cell: string | undefined, draft: Draft): string | undefined {
  if (!cell?.startsWith("{'")) return undefined;
  const entries = Array.from(
    cell.matchAll(ENTRY),
    ([, name, value]) => [name, value.replaceAll("'", '').trim()] as const,
  );
  return draft.edgeWeightAmong(new Map(entries), ['weight']);
}
