// The properties and ids of GeoJSON's features, as columns.
import type { Cell } from '../../../problem/attributes';
import { isObject, type JsonObject } from './jsonScanner';
import type { Layer } from './layer';

/** Free tags, as OpenStreetMap has them, would give thousands of columns that are nearly empty. */
const MOST_NESTED_COLUMNS = 200;
const DEEPEST_COLUMN = 5;

export class PropertyReader {
  private readonly ids: Cell[] = [];
  private readonly json = new Set<string>();
  private readonly nested = new Map<string, { readonly path: readonly string[]; readonly values: Cell[] }>();

  constructor(private readonly layer: Layer) {}

  /** For the feature that is being read. */
  add({ id, properties }: JsonObject): void {
    this.ids.push(this.toCell(id));
    if (!isObject(properties)) return;
    for (const [name, value] of Object.entries(properties)) {
      this.layer.set(name, this.toCell(value));
      if (typeof value === 'boolean' || (typeof value === 'object' && value !== null)) this.json.add(name);
      if (isObject(value)) this.addMembers([name], value);
    }
  }

  finish(): void {
    const { layer, ids } = this;
    const nested = Array.from(this.nested, ([name, { path, values }]) => {
      const cells = Array.from(ids, (_, feature) => values[feature] ?? null);
      return [layer.addColumn(name, cells), path] as const;
    });
    layer.schema = { json: [...this.json], nested };
    if (ids.every((id) => id === null)) return;
    const copy = layer.attributes().find(({ name, values }) => name === 'id' && values.every((id, i) => id === ids[i]));
    layer.idColumn = copy?.name ?? layer.addColumn('id', ids);
    layer.schema = { ...layer.schema, id: layer.idColumn, isIdProperty: copy !== undefined };
  }

  /** Each member of an object is a column too, such as `census.total`. */
  private addMembers(outer: readonly string[], object: JsonObject): void {
    for (const [key, value] of Object.entries(object)) {
      const path = [...outer, key];
      if (isObject(value)) {
        if (path.length < DEEPEST_COLUMN) this.addMembers(path, value);
        continue;
      }
      const name = path.join('.');
      if (!this.nested.has(name) && this.nested.size < MOST_NESTED_COLUMNS) this.nested.set(name, { path, values: [] });
      const column = this.nested.get(name);
      if (column) column.values[this.layer.count] = this.toCell(value);
    }
  }

  private toCell(value: unknown): Cell {
    if (value === undefined || value === null) return null;
    if (typeof value === 'string' || typeof value === 'number') return value;
    try {
      return JSON.stringify(value);
    } catch {
      throw this.layer.fault('has a property that is nested too deeply');
    }
  }
}
