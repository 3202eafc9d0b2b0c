import type { GraphData } from '../../formats/graphData';
import type { Labelled } from '../../formats/partitions/plan';
import { centresOf } from '../../problem/statedGraph';
import { partLabel, partTitle } from '../../report/parts';
import type { GraphEdit } from './graphEdit';

/** A stroke passes over locked parts and centres without changing them. Gives the reason where nothing is left of it. */
export function sparingFixedVertices(data: Labelled<GraphData>, edit: GraphEdit): GraphEdit | string {
  if (edit.kind !== 'pin' && edit.kind !== 'unpin' && edit.kind !== 'centre') return edit;
  const { lock = [] } = data.rules;
  const locked = (part: number) => `${partTitle(data, part)} is locked. Unlock it first.`;
  const lockedPartOf = new Map(
    data.pins.filter(({ part }) => lock.includes(part)).map((pin) => [pin.vertex, pin.part]),
  );

  if (edit.kind === 'centre') {
    const own = lockedPartOf.get(edit.vertex);
    if (edit.part === null || edit.part === own) return edit;
    return own !== undefined || lock.includes(edit.part) ? locked(own ?? edit.part) : edit;
  }
  if (edit.kind === 'unpin') {
    const vertices = edit.vertices.filter((vertex) => !lockedPartOf.has(vertex));
    const own = vertices.length === 0 ? lockedPartOf.get(edit.vertices[0]) : undefined;
    return own === undefined ? { ...edit, vertices } : locked(own);
  }

  const intoLocked = edit.pins.find(({ part }) => lock.includes(part));
  if (intoLocked) return locked(intoLocked.part);
  const centres = new Map(centresOf(data, data.rules).map(({ vertex, part }) => [vertex, part]));
  const pins = edit.pins.filter(({ vertex }) => !lockedPartOf.has(vertex) && !centres.has(vertex));
  if (pins.length > 0 || edit.pins.length === 0) return { ...edit, pins };
  const [{ vertex }] = edit.pins;
  const own = lockedPartOf.get(vertex);
  return own !== undefined
    ? locked(own)
    : `That vertex is the centre of ${partLabel(data, centres.get(vertex) ?? 0)}, which pins it there.`;
}
