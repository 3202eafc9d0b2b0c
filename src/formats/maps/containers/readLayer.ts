import type { ReadingOptions } from '../../../problem/readingOptions';
import { listSome } from '../../text/wording';
import { damaged, MapError } from '../mapError';
import { detectMap, extensionOf, isZip, MAP_FORMATS, type MapFile, type MapFormat, sidecarsOf } from '../mapFormats';
import { readGeoJson } from './geoJson';
import type { FollowLink } from './kml';
import { chooseLayer, type Layer } from './layer';
import { readShapefile } from './shapefile';
import { readTopoJson, scanTopoJson } from './topoJson';
import { checkSize, listZip, type ZipEntry } from './zip';

const ARCHIVES = ['zip', 'kmz'];
const MAP_EXTENSIONS: readonly string[] = Object.values(MAP_FORMATS).flatMap(({ extensions }) => extensions);

export async function readLayer(format: MapFormat, file: MapFile, options: ReadingOptions): Promise<Layer> {
  if (isZip(file.bytes)) {
    const entries = listZip(file.bytes);
    const documents = entries.filter(({ path }) => extensionOf(path) === 'kml');
    return format === 'kml' && documents.length > 0 ? readKmz(documents, options) : readZipped(entries, options);
  }
  if (ARCHIVES.includes(extensionOf(file.name))) throw damaged('The zip file', 'it does not start as a zip file does');
  return Object.assign(await readUnzipped(format, file, options), { format });
}

async function readUnzipped(format: MapFormat, file: MapFile, options: ReadingOptions): Promise<Layer> {
  switch (format) {
    case 'shapefile':
      return readShapefile(file, options.encoding);
    case 'geojson':
      return readGeoJson(file.bytes);
    case 'topojson':
      return readTopoJson(scanTopoJson(file.bytes), options.layer);
    case 'geopackage':
      return (await import('./geoPackage')).readGeoPackage(file, options.layer);
    case 'kml':
      return readKml(file.bytes, options.layer);
  }
}

async function readKml(bytes: Uint8Array, asked: string | undefined, follow?: FollowLink): Promise<Layer> {
  const kml = await import('./kml');
  try {
    return kml.readKml(bytes, asked, follow);
  } catch (error) {
    // The converter calls itself for each level.
    throw error instanceof RangeError ? damaged('The KML', 'it is nested too deeply') : error;
  }
}

/** One document is the map, and may link to the others. */
async function readKmz(documents: readonly ZipEntry[], options: ReadingOptions): Promise<Layer> {
  checkSize(documents);
  const main = documents.find(({ path }) => !path.includes('/')) ?? documents[0];
  const unread = new Map(documents.filter((one) => one !== main).map((one) => [one.path, one]));
  const layer = await readKml(main.read(), options.layer, (href) => {
    const path = href.replace(/^\.\//, '');
    const entry = unread.get(path);
    unread.delete(path);
    return entry?.read() ?? null;
  });
  return Object.assign(layer, { format: 'kml' });
}

/** Each map in the archive is a layer. Only the files of the chosen one are expanded. */
async function readZipped(entries: readonly ZipEntry[], options: ReadingOptions): Promise<Layer> {
  const withExtension = (extensions: readonly string[]): ZipEntry[] =>
    entries.filter(({ path }) => extensions.includes(extensionOf(path)) && !ARCHIVES.includes(extensionOf(path)));
  const maps = [MAP_EXTENSIONS, ['json']].map(withExtension).find(({ length }) => length > 0);
  if (!maps) {
    const names = entries.map(({ path }) => path);
    const held = names.length > 0 ? `, only ${listSome(names, 'and')}. Unpack it, and open the file that you need` : '';
    throw new MapError(`The zip file holds no shapefile, GeoJSON, TopoJSON, GeoPackage or KML${held}.`);
  }
  const stemOf = (path: string): string => path.replace(/\.[^./]*$/, '');
  const shortNames = maps.map(({ path }) => stemOf(path).replace(/^.*\//, ''));
  const areDistinct = new Set(shortNames).size === maps.length;
  const choices = maps.map((entry, i) => ({ entry, name: areDistinct ? shortNames[i] : entry.path }));
  const isShapefile = (entry: ZipEntry): boolean => extensionOf(entry.path) === 'shp';
  // The layers of a lone GeoPackage, TopoJSON or KML file are its own.
  const hasOwnLayers = maps.length === 1 && !isShapefile(maps[0]);
  const { entry, name } = chooseLayer(choices, hasOwnLayers ? undefined : options.layer);

  const part = (extension: string): ZipEntry | undefined =>
    entries.find(({ path }) => path.toLowerCase() === `${stemOf(entry.path)}.${extension}`.toLowerCase());
  checkSize([...new Set([entry, ...sidecarsOf(entry.path).flatMap((extension) => part(extension) ?? [])])]);
  const file = {
    name: entry.path,
    bytes: entry.read(),
    beside: (extension: string) => part(extension)?.read() ?? null,
  };
  const format = isShapefile(entry) ? 'shapefile' : (detectMap(file.name, file.bytes) ?? 'geojson');
  const layer = await readUnzipped(format, file, hasOwnLayers ? options : { ...options, layer: undefined });
  if (maps.length > 1) layer.name = name;
  return Object.assign(layer, { format });
}
