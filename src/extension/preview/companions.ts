import type { Topology } from '../../formats/maps/shapes';
import { placeNameColumn } from '../../language/features/placeNames';
import type { Companions } from '../../protocol/preview';
import type { GraphView } from '../../protocol/views';
import type { PreviewSource } from './source';

type Keys = Record<keyof Companions, string | null>;

/** Fetches the shapes and the columns that a page needs, each only when it has changed. */
export class CompanionFetcher {
  /** What was last fetched. Undefined stands for anything that a page may hold from an earlier source. */
  private keys: Partial<Keys> = {};

  constructor(private readonly source: PreviewSource) {}

  async changes({ shapesKey, columnsKey, columns }: GraphView, shadeBy: string | null): Promise<Partial<Companions>> {
    const { source, keys: before } = this;
    const naming = placeNameColumn(columns, ({ isNumeric }) => !isNumeric)?.name ?? null;
    const shading = columns.some(({ name }) => name === shadeBy) ? shadeBy : null;
    const keyOf = (column: string | null): string | null => column && `${columnsKey} ${column}`;
    const keys: Keys = {
      shapes: shapesKey === null ? null : String(shapesKey),
      placeNames: keyOf(naming),
      shadeColumn: keyOf(shading),
    };
    const column = (name: string | null) => (name === null ? null : source.column(name));
    const [shapes, placeNames, shadeColumn] = await Promise.all([
      keys.shapes === before.shapes
        ? undefined
        : keys.shapes === null
          ? null
          : source.shapes().then((all) => all && topologyOf(all)),
      keys.placeNames === before.placeNames ? undefined : column(naming),
      keys.shadeColumn === before.shadeColumn ? undefined : column(shading),
    ]);
    this.keys = keys;
    return { shapes, placeNames, shadeColumn };
  }
}

/** All that drawing needs. */
function topologyOf({ points, arcStarts, arcSides, ringStarts, ringArcs, vertexStarts }: Topology): Topology {
  return { points, arcStarts, arcSides, ringStarts, ringArcs, vertexStarts };
}
