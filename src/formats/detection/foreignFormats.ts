// Formats that we know but do not read. Each gets one message, with a way forward.

interface ForeignFormat {
  /** It completes "This is". */
  readonly name: string;
  readonly advice: string;
  readonly extensions?: readonly string[];
  /** What the start of the text shows, once its comments are gone. */
  readonly opening?: RegExp;
}

const TO_CSV = 'Save it as .xlsx or CSV';
const TO_TABLE = 'Save its edges as CSV, under the titles source and target';
const TO_GEOPACKAGE = 'Convert it with "ogr2ogr out.gpkg FILE"';
const TO_GMSH = 'Convert it to Gmsh\'s format, as with "meshio convert FILE out.msh -o gmsh22"';

export const HMETIS: ForeignFormat = {
  name: 'an hMetis hypergraph',
  advice: 'Only edges with two ends can be read: list the pairs of each net as an edge table',
  extensions: ['hgr', 'hmetis'],
};

export const GRAPH6: ForeignFormat = {
  name: 'graph6 or one of its kin',
  advice: "Convert it with NetworkX's read_graph6 or read_sparse6, and write_graphml",
  extensions: ['g6', 's6', 'd6', 'graph6', 'sparse6'],
  opening: /^>>(graph6|sparse6|digraph6)<</,
};

const FOREIGN_FORMATS: readonly ForeignFormat[] = [
  HMETIS,
  {
    name: 'GEXF',
    advice: "Export it as GraphML, from Gephi or with NetworkX's write_graphml",
    extensions: ['gexf'],
    opening: /^<[^]*<gexf[\s>]|^<gexf[\s>]/,
  },
  {
    name: 'a Pajek network',
    advice: "Convert it with NetworkX's read_pajek and write_graphml",
    extensions: ['paj'],
    opening: /^\*(vertices|network)\s/i,
  },
  {
    name: 'a VTK mesh',
    advice: TO_GMSH,
    extensions: ['vtk', 'vtu', 'vtp'],
    opening: /^<[^]*<VTKFile\s|^<VTKFile\s|^[^]{0,300}^DATASET +(UNSTRUCTURED_GRID|POLYDATA|STRUCTURED_|RECTILINEAR_)/m,
  },
  {
    name: 'a PSS/E case',
    advice: "Convert it with MATPOWER's psse2mpc, which writes a .m case",
    extensions: ['rawx', 'sav'],
    opening: /^(@!.*\s+)*[01][ ,]+\d+\.\d*[ ,]*([\d., ]*\/|,\s*(29|3\d)[\d., ]*[\r\n][^]*[\r\n] *\d+ *, *')/,
  },
  {
    name: 'a pandapower network',
    advice:
      'Save its lines as an edge table, with net.line.to_csv, or its whole graph with create_nxgraph and write_edgelist',
    opening: /^\{[^]{0,200}"(_class"\s*:\s*"pandapowerNet|_module"\s*:\s*"pandapower)/,
  },
  {
    name: 'a TNTP network',
    advice: 'Save the rows from its "~" line on as a .tsv file, without the "~", and read that with --ends',
    extensions: ['tntp'],
    opening: /^<NUMBER OF (ZONES|NODES|LINKS)>/,
  },
  { name: 'an old or binary Excel workbook', advice: TO_CSV, extensions: ['xlsb', 'xls'] },
  { name: 'a spreadsheet', advice: TO_CSV, extensions: ['ods', 'numbers'] },
  { name: 'an Abaqus mesh', advice: TO_GMSH, opening: /^(\*\*.*\s+)*\*(heading|node|part|preprint)\b/i },
  {
    name: 'a SWMM model',
    advice: 'Save the From and To nodes of its conduits as an edge table',
    opening: /^\[[^]*^(\[(CONDUITS|SUBCATCHMENTS)\]|FLOW_ROUTING\s)/m,
  },
  { name: 'a Medit mesh', advice: TO_GMSH, opening: /^MeshVersionFormatted\s/ },
  {
    name: 'an MFEM mesh',
    advice: 'Use the Gmsh file that it was made from, or list its elements as a METIS mesh',
    opening: /^MFEM (NC |NURBS |INLINE )?mesh v/,
  },
  { name: 'a Fluent mesh', advice: TO_GMSH, opening: /^\([012] +"/ },
  {
    name: 'OpenStreetMap data',
    advice: 'Make a graph of it with OSMnx, and save that as GraphML',
    extensions: ['osm', 'pbf'],
    opening: /^<[^]*<osm\s/,
  },
  GRAPH6,
  {
    name: 'a GWT or KWT file of spatial weights',
    advice: 'Save the weights as GAL, or delete the first line and name the file .edges',
    opening: /^0[ \t]+\d+[ \t]+[^\r\n]*[a-z]\S*[ \t]+[a-z_]\S*\s*(?:[\r\n]\s*\S+[ \t]+\S+[ \t]+[\d.]\S*[ \t]*){2}/i,
  },
  {
    name: "a map in Esri's JSON",
    advice: 'Ask the server for f=geojson, or convert it with "ogr2ogr out.gpkg FILE"',
    opening:
      /^\{[^]{0,1000}"geometryType"\s*:\s*"esriGeometry[^]*"(features|fields)"\s*:\s*\[\s*\{\s*"(?!type"\s*:\s*"Feature)/,
  },
  {
    name: 'a map in Geography Markup Language',
    advice: TO_GEOPACKAGE,
    opening: /^<(?![^]*<(\w+:)?(kml|graphml)[\s>])[^]*xmlns:gml\s*=/,
  },
  {
    name: 'a MapInfo map',
    advice: TO_GEOPACKAGE,
    extensions: ['mif'],
    opening: /^!table\s+!version\s|^version +\d+\s+charset +"/i,
  },
  { name: 'a map in FlatGeobuf, GPX or DXF', advice: TO_GEOPACKAGE, extensions: ['fgb', 'gpx', 'dxf'] },
  { name: 'a LEDA graph', advice: TO_TABLE, opening: /^LEDA\.GRAPH\s/ },
  { name: "UCINET's DL", advice: TO_TABLE, opening: /^dl[\s,]+n[rcm]? *=/i },
  { name: 'a TSPLIB or SteinLib instance', advice: TO_TABLE, extensions: ['tsp', 'atsp', 'vrp', 'stp'] },
  { name: 'a graph in TGF, LGL or GDF', advice: TO_TABLE, extensions: ['tgf', 'lgl', 'gdf'] },
  { name: 'an OpenDSS circuit', advice: TO_TABLE, extensions: ['dss'] },
  { name: 'a surface or a mesh', advice: TO_GMSH, extensions: ['off', 'ply', 'stl', 'obj', 'su2', 'ele', 'unv'] },
  { name: 'a Parquet table', advice: 'Save it as CSV', extensions: ['parquet'] },
];

export function foreignMessage({ name, advice }: ForeignFormat): string {
  return `This is ${name}, which Evenpart does not read. ${advice}.`;
}

/** `content` is the start of the text, without leading comments. */
export function foreignByContent(content: string): ForeignFormat | undefined {
  return FOREIGN_FORMATS.find(({ opening }) => opening?.exec(content)?.index === 0);
}

export function foreignByExtension(extension: string): ForeignFormat | undefined {
  return FOREIGN_FORMATS.find(({ extensions }) => extensions?.includes(extension));
}

/** Each line is one word, of the length that its count of vertices calls for. Never ask of a `.graph`: "Erin" fits too. */
export function isGraph6(head: string, isCut: boolean): boolean {
  return head
    .trim()
    .split(/[\r\n]+/)
    .every((line, row, { length: rows }) => {
      if (isCut && row > 0 && row === rows - 1) return true;
      const [, mark, count, bits] = /^([:&]?)(~[?-~]{3}|[A-}])([?-~]+)$/.exec(line) ?? [];
      if (!count) return false;
      const n = Array.from(count.replace(/^~/, '')).reduce((sum, digit) => 64 * sum + digit.charCodeAt(0) - 63, 0);
      const length = Math.ceil((mark === '&' ? n * n : (n * (n - 1)) / 2) / 6);
      return mark === ':' || bits.length === length || (isCut && bits.length < length);
    });
}

/** The counts of nets and vertices, then the pins of each net, which use the last vertex. Ask only of what is not METIS. */
export function isHypergraph(text: string): boolean {
  const lines = text.split(/[\r\n]+/).filter((line) => /^\s*[^\s%]/.test(line));
  const [[nets, vertices, fmt = 0] = [], ...rows] = lines.map((line) => line.trim().split(/\s+/).map(Number));
  if (![0, 1, 10, 11].includes(fmt) || nets === vertices || rows.length !== nets + (fmt >= 10 ? vertices : 0))
    return false;
  const pins = rows.slice(0, nets).map((row) => row.slice(fmt % 10));
  return (
    pins.every((net) => net.length > 1 && net.every((pin) => pin >= 1 && pin <= vertices)) &&
    pins.some((net) => net.includes(vertices))
  );
}
