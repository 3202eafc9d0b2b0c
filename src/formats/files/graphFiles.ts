// The files that a graph is saved as. The user's own table stays the one that counts, wherever that can be.
import fs from 'node:fs';
import { basename, dirname, extname, isAbsolute, relative, sep } from 'node:path';
import { amountIn, type Attribute } from '../../problem/attributes';
import { NO_WEIGHT } from '../../problem/readingOptions';
import { writeCoordinates } from '../dialects/coordinates';
import { type FilesBeside, writeGraph } from '../dialects/writeGraph';
import { writeVertexData } from '../export/csv';
import { edgeIdsColumn } from '../export/edgeIds';
import { writeSchema, writeShapes } from '../export/topoJson';
import { type GraphData, vertexName } from '../graphData';
import { encodeUtf8 } from '../text/bytes';
import { decimalText } from '../text/decimal';
import { mentioned } from '../text/wording';
import { companionPaths } from './companions';

/** The path from the graph's folder to a joined table; null unless it lies in or below that folder. */
export type PathFromGraph = (location: string) => string | null;

interface TableLayout extends Pick<FilesBeside, 'tables' | 'weight' | 'missingWeight'> {
  /** What the graph's own table is to hold; null if it needs none. */
  readonly copied: readonly Attribute[] | null;
  /** For the user: which file to edit from now on, and what the dialect has no place for. */
  readonly notes: readonly string[];
}

/** The graph's file, then those beside it: `NAME.xyz` for METIS's coordinates, `NAME.data.csv` and `NAME.shapes.json`. */
export function graphFiles(
  path: string,
  data: GraphData,
  dialect: 'metis' | 'named',
  pathFromGraph = pathsFrom(path),
): { files: { path: string; content: Uint8Array }[]; notes: readonly string[]; table?: string } {
  const stem = path.slice(0, path.length - extname(path).length);
  const { copied, notes, ...beside } = layOutTables(data, dialect, basename(`${stem}.data.csv`), pathFromGraph);
  const table = copied && {
    path: `${stem}.data.csv`,
    content: encodeUtf8(writeVertexData({ ...data, attributes: copied })),
  };
  const topology = data.shapes ? writeShapes(data, data.shapes) : writeSchema(data);
  const outlines = topology && { path: `${stem}.shapes.json`, content: topology };
  // The shapes give the positions.
  const coordinates = data.shapes ? null : data.coordinates;
  const xyz =
    dialect === 'metis' && coordinates
      ? { path: companionPaths(path).xyz, content: encodeUtf8(writeCoordinates(coordinates, data.depths)) }
      : null;
  const content = writeGraph({ ...data, coordinates }, dialect, {
    ...beside,
    shapes: outlines ? basename(outlines.path) : undefined,
  });
  return {
    files: [{ path, content }, xyz, table, outlines].filter((file) => file !== null),
    notes,
    table: beside.tables?.at(0)?.path,
  };
}

function layOutTables(
  data: GraphData,
  dialect: 'metis' | 'named',
  ownTable: string,
  pathFromGraph: PathFromGraph,
): TableLayout {
  const { attributes = [], joins = [] } = data;
  const paths = joins.map(({ location, isByNumber }) =>
    location === null || (isByNumber && (data.names ?? dialect === 'named')) ? null : pathFromGraph(location),
  );
  // A table that counts for less would override a copy.
  const live = joins
    .slice(0, paths.includes(null) ? paths.indexOf(null) : undefined)
    .map((join, i) => ({ ...join, path: paths[i] ?? '' }));
  const rest = attributes.filter(({ name }) => !live.some(({ columns }) => columns.includes(name)));
  if (dialect === 'metis' && data.edgeIds) rest.push(edgeIdsColumn(data, data.edgeIds));
  const copied = rest.every((attribute) => isInText(attribute, data)) ? null : rest;
  const tables = [...live, ...(copied ? [{ path: ownTable }] : [])];
  const column = weightColumn(data);
  const isStored = column !== undefined && (copied !== null || !rest.includes(column));
  // Other programs read METIS files, and need the weights in them.
  const isLive = isStored && dialect === 'named';
  const gap = isLive ? column.values.findIndex((cell) => Number.isNaN(amountIn(cell))) : -1;

  const notes = [
    ...live.map(({ path }) => `The graph reads ${path}, and follows its changes.`),
    ...joins
      .slice(live.length)
      .map(({ name }) => `${name} was copied into ${copied ? ownTable : 'the graph'}: edit that from now on.`),
  ];
  if (dialect === 'metis' && isStored)
    notes.push(
      `METIS holds the weights in its text, so editing ${mentioned(column.name)} will not change them. The named dialect (--to named) keeps that link.`,
    );
  if (dialect === 'metis' && data.borderLengths)
    notes.push("METIS has no place for the edges' border lengths. The named dialect (--to named) keeps them.");
  return {
    copied,
    tables,
    weight: isLive ? column.name : undefined,
    missingWeight: gap < 0 ? undefined : Number(decimalText(data.graph.weights[gap], data.weightDecimals)),
    notes,
  };
}

/** For files on disk. Links are followed, as they are when `@data` is read. */
export function pathsFrom(graphPath: string): PathFromGraph {
  return (location) => {
    try {
      const path = relative(fs.realpathSync(dirname(graphPath)), fs.realpathSync(location));
      const isBelow = !isAbsolute(path) && path.split(sep)[0] !== '..' && !/[:\\]/.test(path.replaceAll(sep, '/'));
      return isBelow && fs.statSync(location).isFile() ? path.replaceAll(sep, '/') : null;
    } catch {
      return null;
    }
  };
}

/** `@weight` gives a number, and the word "none", meanings of their own. */
function weightColumn({ attributes, weightColumn: title = NO_WEIGHT }: GraphData): Attribute | undefined {
  return title === NO_WEIGHT || /^\d+$/.test(title) ? undefined : attributes?.find(({ name }) => name === title);
}

/** Whether the graph's own text can say all that the attribute does, its name included. */
function isInText({ name, values }: Attribute, data: GraphData): boolean {
  const { graph, weightDecimals, coordinates } = data;
  if (/^weight$/i.test(name))
    return values.every((cell, v) => Math.round(amountIn(cell) * 10 ** weightDecimals) === graph.weights[v]);
  if (/^(id|label|name)$/i.test(name))
    return values.every((cell, v) => cell === null || String(cell) === vertexName(data, v));
  const axis = ['x', 'y'].indexOf(name.toLowerCase());
  return axis >= 0 && values.every((cell, v) => cell === null || Number(cell) === coordinates?.[2 * v + axis]);
}
