import type { Attribute } from '../../problem/attributes';

/** The likeliest first: official codes, codes by another name, names, then numbers that a program gave out. */
const ID_COLUMNS = [
  /^geo_?id_?\d*$/i,
  /^(fips|geocode)$/i,
  /^(.*fips\w*|iso_?a?[23]|.*(gss|nuts|lau|insee|ags|dguid)_?(code|id)?|\w+\d\dcd)$/i,
  /^(id|code|key)$/i,
  /^(?!(object|poly_?|ogc_f|f)id(_\d+)?$).*(code|[_ ]id|id_?\d*|idnum\d*)$/i,
  /^(name|label)$/i,
  /name/i,
  /^(object|poly_?|ogc_f|f)id(_\d+)?$/i,
];

function isUnique({ values }: Attribute): boolean {
  const isCode = (cell: Attribute['values'][number]): boolean =>
    typeof cell === 'number' ? Number.isInteger(cell) : cell !== null && cell.trim() !== '';
  return values.every(isCode) && new Set(values.map((cell) => String(cell).trim().normalize())).size === values.length;
}

/** The column that names a map's features unless the user chooses one; null if none tells them all apart. */
export function defaultId(attributes: readonly Attribute[], idColumn: string | null): string | null {
  // Such as COVID or GRID: a number that only happens to end so is no code.
  const isAmount = ({ name, values }: Attribute): boolean =>
    /(cov|gr|pa|val|m)id$/i.test(name) && typeof values[0] === 'number';
  // GeoPandas gives each feature its row number as its id.
  const isSerial = ({ name, values }: Attribute): boolean =>
    name === idColumn && values.every((id, i) => String(id) === String(i));
  const candidates = [
    ...ID_COLUMNS.flatMap((pattern) =>
      attributes.filter((one) => pattern.test(one.name) && !isAmount(one) && !isSerial(one)),
    ),
    ...attributes.filter(({ values }) => typeof values[0] === 'string'),
  ];
  return candidates.find(isUnique)?.name ?? null;
}
