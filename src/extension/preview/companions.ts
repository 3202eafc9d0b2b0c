import { placeNameColumn } from '../../language/features/placeNames';
import type { PackedShapes } from '../../protocol/packedShapes';
import type { Companions } from '../../protocol/preview';
import type { GraphView } from '../../protocol/views';
import type { PreviewSource } from './source';

type Keys = Record<keyof Companions, string | null>;

/** Fetches the shapes and the columns that a page needs, each only when it has changed. */
export class CompanionFetcher {
  /** What was last fetched. Undefined stands for anything that a page may hold from an earlier source. */
  private keys: Partial<Keys> = {};

  private early: { readonly key: number; readonly shapes: Promise<PackedShapes | null> } | null = null;

  constructor(private readonly source: PreviewSource) {}

  /** For a page that holds nothing yet. */
  forget(): void {
    this.keys = {};
  }

  /** Starts on the shapes while the page is still loading. */
  prefetch({ shapesKey: key }: GraphView): void {
    if (key !== null && key !== this.early?.key) this.early = { key, shapes: this.source.shapes().catch(() => null) };
  }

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
      keys.shapes === before.shapes ? undefined : shapesKey === null ? null : this.shapes(shapesKey),
      keys.placeNames === before.placeNames ? undefined : column(naming),
      keys.shadeColumn === before.shadeColumn ? undefined : column(shading),
    ]);
    // The page may have reloaded meanwhile.
    if (this.keys === before) this.keys = keys;
    return { shapes, placeNames, shadeColumn };
  }

  private async shapes(key: number): Promise<PackedShapes | null> {
    const { early } = this;
    this.early = null;
    return (early?.key === key ? await early.shapes : null) ?? this.source.shapes();
  }
}
