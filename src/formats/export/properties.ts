// The vertices' columns as GeoJSON's properties, with the types that they came in.
import type { Attribute, Cell } from '../../problem/attributes';
import type { FeatureSchema } from '../maps/shapes';

type JsonObject = Record<string, unknown>;

const JSON_TEXT = /^(true$|false$|[[{])/;

/** Gives the `id` and the `properties` of each row's Feature. */
export function featureMembers(
  columns: readonly Attribute[],
  schema: FeatureSchema = {},
): (row: number) => { id?: Cell; properties: JsonObject } {
  const named = new Map(columns.map((column) => [column.name, column]));
  const [json, flags] = [new Set(schema.json), new Set(schema.flags)];
  const ids = schema.id === undefined ? undefined : named.get(schema.id);
  const members = (schema.nested ?? []).flatMap(([name, path]) => {
    const column = named.get(name);
    return column && named.has(path[0]) ? [{ column, path }] : [];
  });
  const own = columns.filter(
    (column) => (column !== ids || schema.isIdProperty) && !members.some((member) => member.column === column),
  );
  const valueOf = (name: string, cell: Cell): unknown =>
    json.has(name) ? parsed(cell) : flags.has(name) && (cell === 0 || cell === 1) ? cell === 1 : cell;
  return (row) => {
    const properties = Object.fromEntries(own.map(({ name, values }) => [name, valueOf(name, values[row])]));
    for (const { column, path } of members) update(properties, path, column.values[row]);
    return { id: ids?.values[row] ?? undefined, properties };
  };
}

/** A member's column may have been edited since it was taken from its object. */
function update(outer: unknown, [key, ...rest]: readonly string[], cell: Cell): void {
  if (typeof outer !== 'object' || outer === null || !Object.hasOwn(outer, key)) return;
  const object = outer as JsonObject;
  const old = object[key];
  if (rest.length > 0) update(old, rest, cell);
  else if (cell !== null && String(cell) !== String(old)) object[key] = typeof old === 'string' ? cell : parsed(cell);
}

function parsed(cell: Cell): unknown {
  if (typeof cell !== 'string' || !JSON_TEXT.test(cell)) return cell;
  try {
    return JSON.parse(cell);
  } catch {
    return cell;
  }
}
