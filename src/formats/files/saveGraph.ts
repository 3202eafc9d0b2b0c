import { basename, extname } from 'node:path';
import { type Attribute, toAmounts } from '../../problem/attributes';
import { writeCoordinates } from '../dialects/coordinates';
import { writeGraph } from '../dialects/writeGraph';
import { writeVertexData } from '../export/csv';
import { writeSchema, writeShapes } from '../export/topoJson';
import { type GraphData, vertexName } from '../graphData';
import { encodeUtf8 } from '../text/bytes';
import { companionPaths } from './loadGraph';
import { type FileContent, saveAtomically, saveTogether, streamAt } from './save';

type BytesToSave = FileContent & { readonly content: Uint8Array };

interface Saved extends GraphData {
  /** The column that the weights came from, in case several hold the same numbers. */
  readonly weight?: string | null;
  /** Whether the user keeps the data in a table. The weights then stay there, as those of a map do. */
  readonly hasOwnTable?: boolean;
}

/** The graph's file, then those beside it: `NAME.xyz` for METIS's coordinates, `NAME.data.csv` and `NAME.shapes.json`. */
export function graphFiles(path: string, data: Saved, dialect: 'metis' | 'named'): BytesToSave[] {
  const stem = path.slice(0, path.length - extname(path).length);
  const { shapes, attributes = [] } = data;
  const table = attributes.every((attribute) => isInText(attribute, data))
    ? null
    : { path: `${stem}.data.csv`, content: encodeUtf8(writeVertexData(data)) };
  const topology = shapes ? writeShapes(data, shapes) : writeSchema(data);
  const outlines = topology && { path: `${stem}.shapes.json`, content: topology };
  // The shapes give the positions.
  const coordinates = shapes ? null : data.coordinates;
  const xyz =
    dialect === 'metis' && coordinates
      ? { path: companionPaths(path).xyz, content: encodeUtf8(writeCoordinates(coordinates, data.depths)) }
      : null;
  const content = writeGraph({ ...data, coordinates }, dialect, {
    data: table ? basename(table.path) : undefined,
    shapes: outlines ? basename(outlines.path) : undefined,
    // Other programs read METIS files, and need the weights in them.
    weight: table && dialect === 'named' && (shapes || data.hasOwnTable) ? weightColumn(data) : undefined,
  });
  return [{ path, content }, xyz, table, outlines].filter((file) => file !== null);
}

/**
 * Saves all of the files or none, once `checkPath` has passed them, and gives their paths. Nothing can lie beside a
 * device or a pipe, which gets the graph alone.
 */
export function saveGraph(
  path: string,
  data: Saved,
  dialect: 'metis' | 'named',
  checkPath?: (path: string) => void,
): string[] {
  if (streamAt(path) !== null) {
    saveAtomically(path, writeGraph(data, dialect));
    return [path];
  }
  const files = graphFiles(path, data, dialect);
  for (const file of files) checkPath?.(file.path);
  // The graph goes last, so whoever watches it finds the others in place.
  saveTogether(files.toReversed());
  return files.map((file) => file.path);
}

function holdsWeights(attribute: Attribute, { graph, weightDecimals }: GraphData): boolean {
  const scale = 10 ** weightDecimals;
  if (Math.round(Number(attribute.values[0]) * scale) !== graph.weights[0]) return false;
  const amounts = toAmounts(attribute);
  return amounts?.decimals === weightDecimals && amounts.values.every((amount, v) => amount === graph.weights[v]);
}

/** Only a column that gives exactly these weights, so none where a missing weight was filled in. */
function weightColumn(data: Saved): string | undefined {
  const { attributes = [], weight, extras, graph } = data;
  if ((extras?.weights.length ?? 1) > 1) return undefined;
  const isUnweighted = graph.weights.every((amount) => amount === 1);
  // `@weight` gives a number, and the word "none", meanings of their own.
  const candidates = attributes.filter(
    ({ name }) => (weight ? name === weight : !isUnweighted) && !/^(\d+|none)$/i.test(name),
  );
  return candidates.find((attribute) => holdsWeights(attribute, data))?.name;
}

/** Whether the graph's own text says all that the attribute does, its name included. */
function isInText(attribute: Attribute, data: GraphData): boolean {
  const { name, values } = attribute;
  if (/^weight$/i.test(name)) return holdsWeights(attribute, data);
  if (/^(id|label|name)$/i.test(name))
    return values.every((cell, v) => cell === null || String(cell) === vertexName(data, v));
  const axis = ['x', 'y'].indexOf(name.toLowerCase());
  return axis >= 0 && values.every((cell, v) => cell === null || Number(cell) === data.coordinates?.[2 * v + axis]);
}
