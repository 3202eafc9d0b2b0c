// Which of a layer's features become vertices.
import { amountIn, findAttribute } from '../../problem/attributes';
import type { ReadingOptions } from '../../problem/readingOptions';
import { counted, listed } from '../text/wording';
import { GEOMETRY_KINDS, type GeometryKind, kindNamed, type Layer } from './containers/layer';
import { defaultId } from './defaultId';
import { MapError } from './mapError';

/** Polygons win over lines, and lines over points, unless they are fewer than this share of the most common kind. */
const LEAST_SHARE = 1 / 3;

export interface MapOptions extends ReadingOptions {
  /** Makes every feature a vertex, as format version 2 did, so that a plan which was saved then still fits. */
  readonly keepsAllFeatures?: boolean;
}

/** The features of one kind of geometry, with those that have none. The others are labels, borders and the like. */
export function chooseFeatures(layer: Layer, options: MapOptions): { kind: GeometryKind; features: number[] } {
  if (layer.count === 0) throw new MapError('The map has no features.');
  const all = Array.from({ length: layer.count }, (_, i) => i);
  const counts = GEOMETRY_KINDS.map((kind) => all.filter((i) => layer.has(kind, i)).length);
  const kinds = GEOMETRY_KINDS.filter((_, i) => counts[i] > 0);
  if (kinds.length === 0) throw new MapError('The map has no geometry, but polygons, lines or points are needed.');
  if (options.keepsAllFeatures) return { kind: kinds.find((kind) => kind !== 'lines') ?? 'lines', features: all };
  const kind =
    kinds.find((known) => known === kindNamed(options.layer)) ??
    GEOMETRY_KINDS[counts.findIndex((count) => count >= LEAST_SHARE * Math.max(...counts))];

  const kindOf = (i: number): GeometryKind =>
    layer.has(kind, i) ? kind : (kinds.find((other) => layer.has(other, i)) ?? kind);
  const others = kinds
    .map((other) => ({ other, count: all.filter((i) => kindOf(i) === other).length }))
    .filter(({ other, count }) => other !== kind && count > 0);
  if (others.length > 0) {
    const weights = findAttribute(layer.attributes(), options.weight ?? '')?.values ?? [];
    const hasWeight = weights.some((cell, i) => kindOf(i) !== kind && amountIn(cell) > 0);
    const which = listed(
      others.map(({ other, count }) => counted(count, other.slice(0, -1))),
      'and',
    );
    const advice =
      layer.name === null ? ` To read those instead, choose the layer "${others[0].other}" (--layer).` : '';
    const message = `Read the ${kind}, and left out ${which}${hasWeight ? ', with their weight' : ''}.${advice}`;
    layer.note('other-geometry', hasWeight ? 'warning' : 'information', message);
  }
  const features = all.filter((i) => kindOf(i) === kind);
  return { kind, features: withoutStrayRows(layer, kind, features) };
}

/** A row with no geometry, name or amount, such as one of units, can get no weight, and would cost the others their names. */
function withoutStrayRows(layer: Layer, kind: GeometryKind, features: number[]): number[] {
  const placed = features.filter((i) => layer.has(kind, i));
  if (placed.length === features.length) return features;
  const columns = layer.attributes();
  const id = defaultId(
    columns.map(({ name, values }) => ({ name, values: placed.map((i) => values[i]) })),
    layer.idColumn,
  );
  const ids = columns.find(({ name }) => name === id)?.values;
  if (!ids) return features;
  const kept = features.filter(
    (i) =>
      layer.has(kind, i) || String(ids[i] ?? '').trim() !== '' || columns.some(({ values }) => amountIn(values[i]) > 0),
  );
  if (kept.length < features.length)
    layer.note(
      'stray-rows',
      'information',
      `Left out ${counted(features.length - kept.length, 'row')} with no geometry, name or amount.`,
    );
  return kept;
}
