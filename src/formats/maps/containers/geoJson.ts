// GeoJSON: a collection, a list of features, or a feature on each line.
import { mentioned } from '../../text/wording';
import { MapError } from '../mapError';
import { isJsonArray, isObject, type JsonObject, JsonScanner } from './jsonScanner';
import { Layer } from './layer';
import type { Paths } from './paths';
import { PropertyReader } from './properties';

const MOST_NESTING = 20;
const USUAL_POINT_BYTES = 20;

export function readGeoJson(bytes: Uint8Array): Layer {
  const scanner = new JsonScanner(bytes);
  const features = new FeatureReader(Math.ceil(bytes.length / USUAL_POINT_BYTES));
  const readFeatures = (): void => scanner.list(() => features.add(scanner.value()));
  let crs: unknown;
  let isOnePage = false;
  do {
    if (scanner.peek() === '[') {
      readFeatures();
      continue;
    }
    const members = new Map<string, unknown>();
    scanner.object((key) => {
      if (key === 'features' || key === 'geometries') readFeatures();
      members.set(key, key === 'features' || key === 'geometries' ? null : scanner.value());
    });
    crs ??= members.get('crs');
    isOnePage ||= hasFurtherPages(Object.fromEntries(members));
    if (members.has('features') || members.has('geometries')) continue;
    if (!members.has('type')) throw new MapError('The file is not GeoJSON: it has neither "features" nor a "type".');
    features.add(Object.fromEntries(members));
  } while (scanner.peek() !== '');
  const layer = features.finish();
  layer.crs = crsNameOf(crs);
  if (isOnePage)
    layer.note(
      'incomplete-map',
      'warning',
      'The file says that its server has more features. Download the whole layer.',
    );
  return layer;
}

/** As ArcGIS, WFS and OGC API Features say it. */
function hasFurtherPages({ exceededTransferLimit, properties, numberMatched, numberReturned }: JsonObject): boolean {
  if (typeof numberMatched === 'number' && typeof numberReturned === 'number') return numberReturned < numberMatched;
  return (isObject(properties) ? properties.exceededTransferLimit : exceededTransferLimit) === true;
}

/** The member `crs` of GeoJSON's first edition, which GDAL still writes. */
export function crsNameOf(crs: unknown): string | null {
  const { name, code, href } = isObject(crs) && isObject(crs.properties) ? crs.properties : ({} as JsonObject);
  if (typeof code === 'number') return `EPSG:${code}`;
  if (typeof href === 'string') return href.replace(/.*\/epsg\/(\d+)\/.*/i, 'EPSG:$1');
  return typeof name === 'string' ? name : null;
}

export class FeatureReader {
  private readonly layer: Layer;
  private readonly properties: PropertyReader;

  constructor(expectedPoints: number) {
    this.layer = new Layer(expectedPoints);
    this.properties = new PropertyReader(this.layer);
  }

  /** Takes a bare geometry too. */
  add(feature: unknown): void {
    const { layer } = this;
    if (!isObject(feature)) throw layer.fault('is not an object');
    this.addGeometry(feature.type === 'Feature' || 'geometry' in feature ? feature.geometry : feature, 0);
    this.properties.add(feature);
    layer.endFeature();
  }

  finish(): Layer {
    this.layer.impliesDegrees = true;
    this.properties.finish();
    return this.layer;
  }

  private addGeometry(geometry: unknown, depth: number): void {
    const { layer } = this;
    if (geometry === null || geometry === undefined) return;
    if (!isObject(geometry) || depth > MOST_NESTING) throw layer.fault('has a geometry that cannot be read');
    const { type, coordinates = [] } = geometry;
    switch (type) {
      case 'Polygon':
      case 'MultiPolygon':
        for (const polygon of type === 'Polygon' ? [coordinates] : this.listIn(coordinates)) {
          for (const ring of this.listIn(polygon)) this.addPath(layer.rings, ring);
        }
        return;
      case 'Point':
      case 'MultiPoint':
        for (const point of type === 'Point' ? [coordinates] : this.listIn(coordinates)) {
          if (this.listIn(point).length === 0) continue;
          const [x, y] = this.positionIn(point);
          layer.addSite(x, y);
        }
        return;
      case 'LineString':
      case 'MultiLineString':
        for (const line of type === 'LineString' ? [coordinates] : this.listIn(coordinates))
          this.addPath(layer.lines, line);
        return;
      case 'GeometryCollection':
        for (const member of this.listIn(geometry.geometries)) this.addGeometry(member, depth + 1);
        return;
      default:
        throw layer.fault(
          typeof type === 'string' ? `has the unknown type ${mentioned(type)}` : 'has no type of geometry',
        );
    }
  }

  private addPath(paths: Paths, points: unknown): void {
    for (const point of this.listIn(points)) {
      const position = this.positionIn(point);
      paths.add(position[0], position[1]);
    }
    paths.end();
  }

  private listIn(value: unknown): unknown[] {
    if (value === null) return [];
    if (isJsonArray(value)) return value;
    throw this.layer.fault('has coordinates that are not nested as its type requires');
  }

  private positionIn(value: unknown): number[] {
    const position = this.listIn(value);
    if (typeof position[0] === 'number' && typeof position[1] === 'number') return position as number[];
    throw this.layer.fault('has a position that is not two numbers');
  }
}
