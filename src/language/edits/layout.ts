import { contentLines } from '../../formats/text/characters';
import { vertexName } from '../../formats/graphData';
import type { GraphFile } from '../../formats/dialects/graphFile';
import { lastAtMost } from '../../formats/text/intList';
import { Statement } from '../../formats/dialects/named/statement';
import { positionText } from '../../formats/dialects/named/write';
import { quoteName } from '../../formats/text/names';
import { insert, replace, type Splice } from '../../formats/text/splice';
import { appendStatements } from './statements';

/** A millionth of the picture's width or so is finer than any screen. */
const SIGNIFICANT_DIGITS = 6;

/** The new positions, rounded so that they read well. Those that are unchanged or not given stay as the file has them. */
export function tidyPositions({ coordinates: before }: GraphFile, coordinates: Float64Array): Float64Array {
  const [low, high] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ];
  coordinates.forEach((value, i) => {
    if (!Number.isFinite(value)) return;
    low[i & 1] = Math.min(low[i & 1], value);
    high[i & 1] = Math.max(high[i & 1], value);
  });
  const extent = Math.max(high[0] - low[0], high[1] - low[1]);
  const decimals = SIGNIFICANT_DIGITS - (extent > 0 ? Math.ceil(Math.log10(extent)) : 0);
  return coordinates.map((value, i) => {
    if (!Number.isFinite(value + coordinates[i ^ 1])) return before?.[i] ?? NaN;
    return value === before?.[i] ? value : Number(value.toFixed(Math.min(100, Math.max(0, decimals))));
  });
}

/** Writes `at=` for each vertex whose position differs from the file's. */
export function placeVertices(file: GraphFile, coordinates: Float64Array): Splice[] {
  const { source, places, graph, depths } = file;
  const vertices = places.vertices();
  const positionOf = (v: number) => positionText({ coordinates, depths }, v);
  const hasMoved = (v: number) => positionOf(v) !== null && positionOf(v) !== positionText(file, v);
  const unplaced = new Set(Array.from({ length: graph.n }, (_, v) => v).filter(hasMoved));
  /** Where `at=` can be added for a vertex, or -1 once its old one has been replaced. */
  const declarationEnds = new Map<number, number>();
  const splices: Splice[] = [];

  const statement = new Statement(source);
  for (const start of contentLines(source.bytes, places.top.start)) {
    const { starts, ends, groupEnds, attributes } = statement.parse(start);
    if (groupEnds.length !== 1) continue;
    const first = lastAtMost(places.starts, start);
    const declared = vertices.subarray(first, first + starts.length);
    if (!declared.some(hasMoved)) continue;
    let end = ends.items[starts.length - 1];
    for (const attribute of attributes) {
      if (statement.keyOf(attribute) === 'at') {
        // A position that several vertices share can no longer serve them all.
        if (declared.length > 1) for (const v of declared) unplaced.add(v);
        else declarationEnds.set(declared[0], -1);
        splices.push(
          declared.length > 1
            ? replace({ start: end, end: attribute.value.end }, '')
            : replace(attribute.value, positionOf(declared[0]) ?? ''),
        );
      }
      end = attribute.value.end;
    }
    if (declared.length === 1 && !declarationEnds.has(declared[0])) declarationEnds.set(declared[0], end);
  }

  const lines: string[] = [];
  for (const v of unplaced) {
    const [end, attribute] = [declarationEnds.get(v), ` at=${positionOf(v) ?? ''}`];
    if (end === undefined) lines.push(quoteName(vertexName(file, v)) + attribute);
    else if (end >= 0) splices.push(insert(end, attribute));
  }
  return [...splices, appendStatements(file, lines)];
}
