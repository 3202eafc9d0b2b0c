// KML, by way of GeoJSON. This module and its libraries are loaded only for KML.
import { constants } from 'node:buffer';
import { kmlWithFolders, type Folder, type Root } from '@tmcw/togeojson';
import { DOMParser, type Document } from '@xmldom/xmldom';
import { decodeHTML } from 'entities';
import { declaredCodePage, decodeText, recode } from '../../text/decode';
import { counted } from '../../text/wording';
import { causeOf, damaged, MapError } from '../mapError';
import { FeatureReader } from './geoJson';
import { isObject, type JsonObject } from './jsonScanner';
import { chooseLayer, kindNamed, type Layer, numberOrDigits } from './layer';

/** Styles would become columns, and pictures polygons. The types of fields are applied here, where a blank is no 0. */
const PASSED_OVER = ['Style', 'StyleMap', 'styleUrl', 'GroundOverlay', 'NetworkLink', 'Schema', 'visibility', 'open'];
/** ArcGIS writes a feature's attributes only as a table in its description. */
const TABLE_ROW = /<tr[^<>]*>\s*<t[dh][^<>]*>([^<]+)<\/t[dh]>\s*<td[^<>]*>([^<]*)<\/td>\s*<\/tr>/gi;

interface Placemark {
  readonly feature: JsonObject;
  /** From the outermost in. */
  readonly folders: readonly string[];
}

/** Gives the file that a link leads to, where that lies in the same archive and has not been read yet. */
export type FollowLink = (href: string) => Uint8Array | null;

/** All of the placemarks, or those of the folder that is asked for. */
export function readKml(bytes: Uint8Array, asked: string | undefined, follow: FollowLink = () => null): Layer {
  const types = new Map<string | null, string | null>();
  let links = 0;
  const placemarksOf = (file: Uint8Array, folders: readonly string[]): Placemark[] => {
    const document = parse(file);
    const elements = (name: string) => Array.from(document.getElementsByTagName(name));
    for (const field of elements('SimpleField')) types.set(field.getAttribute('name'), field.getAttribute('type'));
    const linked = elements('NetworkLink').flatMap((link) => {
      const href = link.getElementsByTagName('href').item(0)?.textContent?.trim() ?? '';
      const target = follow(href);
      if (!target) links++;
      return target ? placemarksOf(target, [...folders, href.replace(/^.*\/|\.kml$/gi, '')]) : [];
    });
    for (const element of PASSED_OVER.flatMap(elements)) element.parentNode?.removeChild(element);
    for (const list of elements('coordinates'))
      list.textContent = checkedPositions(list.textContent ?? '', list.lineNumber);
    return [...placemarksIn(kmlWithFolders(document), folders), ...linked];
  };

  const all = placemarksOf(bytes, []);
  const onLinks = `The KML refers to ${counted(links, 'other file')}, which ${links === 1 ? 'was' : 'were'} not read. Save it with their content.`;
  if (all.length === 0 && links > 0) throw new MapError(onLinks);
  const names = [...new Set(all.flatMap(({ folders }) => folders))];
  const isWhole = asked === undefined || names.length === 0 || (kindNamed(asked) && !names.includes(asked));
  const chosen = isWhole
    ? null
    : chooseLayer(
        names.map((name) => ({ name })),
        asked,
      ).name;
  const placemarks = all.filter(({ folders }) => chosen === null || folders.includes(chosen));

  const features = new FeatureReader(placemarks.length);
  for (const { feature } of placemarks) features.add({ ...feature, properties: propertiesOf(feature, types) });
  const layer = features.finish();
  const folders = placemarks.map((placemark) => placemark.folders.at(-1) ?? null);
  if (new Set(folders).size > 1) layer.addColumn('folder', folders);
  if (links > 0) layer.note('incomplete-map', 'warning', onLinks);
  layer.name = chosen;
  layer.crs = 'EPSG:4326';
  return layer;
}

function parse(bytes: Uint8Array): Document {
  if (bytes.length > constants.MAX_STRING_LENGTH / 2)
    throw new MapError('The file is too large; the limit for KML is 256 MB.', 'limit-exceeded');
  const codePage = declaredCodePage(bytes);
  const text = decodeText(codePage ? recode(bytes, codePage) : bytes);
  const prefix = /<(\w+:)kml[\s>]/.exec(text.slice(0, 2 ** 14))?.[1];
  const plain = prefix ? text.replaceAll(`<${prefix}`, '<').replaceAll(`</${prefix}`, '</') : text;
  try {
    // Only a fatal error throws. Google Earth itself writes prefixes that it does not declare.
    const parser = new DOMParser({
      onError: () => undefined,
      xmlns: { gx: 'gx', xsi: 'xsi', atom: 'atom', kml: 'kml' },
    });
    return parser.parseFromString(plain.trimStart(), 'text/xml');
  } catch (error) {
    const line = isObject(error) && isObject(error.locator) ? Number(error.locator.lineNumber) : 0;
    throw damaged('The KML', `${causeOf(error).slice(0, 100)}${line > 0 ? `, near line ${line}` : ''}`);
  }
}

/** The converter would pass over a damaged position without a word, and misread spaces within one, which Google Earth accepts. */
function checkedPositions(text: string, line: number | undefined): string {
  const positions = text
    .split(',')
    .map((piece) => piece.trim())
    .join(',')
    .split(/\s+/)
    .filter(Boolean);
  const isSound = (numbers: readonly string[]): boolean =>
    numbers.length >= 2 &&
    numbers.length <= 3 &&
    numbers.slice(0, 2).every((one) => one && Number.isFinite(Number(one)));
  if (positions.every((position) => isSound(position.split(',')))) return positions.join(' ');
  throw damaged('The KML', `the coordinates on line ${line} are not longitude,latitude with spaces between the points`);
}

function placemarksIn({ children }: Root | Folder, folders: readonly string[]): Placemark[] {
  return children.flatMap((child) => {
    if (child.type !== 'folder') return { feature: { ...child }, folders };
    return placemarksIn(child, typeof child.meta.name === 'string' ? [...folders, child.meta.name] : folders);
  });
}

function propertiesOf({ properties }: JsonObject, types: ReadonlyMap<string | null, string | null>): JsonObject {
  const own = isObject(properties) ? properties : {};
  const description = isObject(own.description) ? own.description.value : own.description;
  const rows = Array.from(typeof description === 'string' ? description.matchAll(TABLE_ROW) : [], ([, ...cells]) =>
    cells.map((cell) => decodeHTML(cell).trim()),
  ).map(([name, text]): [string, unknown] => [name, text === '<Null>' ? '' : text]);
  const entries = [...rows, ...Object.entries({ ...own, description, coordinateProperties: undefined })];
  return Object.fromEntries(
    entries
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => [name, typed(value, types.get(name) ?? '')]),
  );
}

function typed(value: unknown, type: string): unknown {
  if (typeof value !== 'string') return value;
  const text = value.trim();
  if (text === '') return null;
  if (/bool/.test(type)) return /^(true|1)$/i.test(text);
  return /int|short|long|float|double/.test(type) ? numberOrDigits(text) : text;
}
