// From the state and the positions to what is drawn.
import { max } from 'd3';
import type { Graph } from '../../src/graph/graph';
import { partGraphOf } from '../draw/partPicture';
import type { PartGraph, Placement, Scene } from '../draw/scene';
import { MOST_REACH, REACH } from '../draw/territory';
import { atlasOf } from '../map/atlas';
import { shadingOf } from '../map/shading';
import { linkedGraph } from '../model/linked';
import type { Topology } from '../../src/formats/maps/shapes';
import type { Attribute } from '../../src/problem/attributes';
import { boundingBox, edgeLength, grow, mixing, MIXED, sideOf, type Box, type Positions } from '../geometry';
import { memo } from '../memo';
import { shownOf } from '../model/shown';
import type { State } from '../model/state';
import type { Placed } from '../place/placed';
import type { Subject } from './viewport';

/** Each field keeps its identity while its content stays the same, so the worker is sent only what changed. */
export function sceneOf(state: State, placed: Placed): Scene {
  const { graph } = placed;
  const { kind, assignment, colours, labels, ticks, areas, markedEdges, highlights } = shownOf(graph, state);
  const placement = placementOf(placed);
  const hasParts = state.view === 'parts' && colours.length > 0;
  const shapes = shapesOf(state, placed);
  const shadeColumn = state.shadeColumn?.name === state.shadeBy ? fitting(state.shadeColumn, graph.graph) : null;
  return {
    data: graph,
    placeNames: fitting(state.placeNames, graph.graph)?.values ?? null,
    shapes,
    shading: shapes && shadeColumn && shadingFor(shadeColumn),
    // Edges can be added and deleted only where they are seen.
    showsGraph: state.showsGraph || state.tool === 'connect' || state.tool === 'delete',
    placement,
    assignment,
    colours,
    labels,
    ticks,
    areas,
    markedEdges,
    highlights,
    // Paint must not change the style of the picture under the brush.
    mixed:
      !shapes && isMixed(graph.graph, placement, (kind === 'stroke' ? state.latest?.assignment : null) ?? assignment),
    isolated: state.isolated,
    partGraph: hasParts ? partsOf(linkedGraph(graph), placement, colours.length, assignment) : null,
  };
}

export function subjectOf({ data, placement, partGraph, shapes }: Scene): Subject {
  return subject(data.graph, placement, partGraph, shapes);
}

/** The shapes, unless the vertices have left them for a layout. */
export function shapesOf({ shapes }: State, { graph, fromFile }: Placed): Topology | null {
  return fromFile && shapes?.vertexStarts.length === graph.graph.n + 1 ? shapes : null;
}

export const atlasFor = memo(atlasOf);

/** The files beside a graph are fetched apart from it, and may be those of the next text. */
function fitting(column: Attribute | null, { n }: Graph): Attribute | null {
  return column?.values.length === n ? column : null;
}

const shadingFor = memo(shadingOf);

const placementOf = memo(({ positions, depths, spacing, fromFile }: Placed): Placement => {
  return { positions, depths, spacing, fromFile };
});

const partsOf = memo(partGraphOf);

/** Of a solid, only the surface is seen, and there the parts lie side by side. */
const isMixed = memo(
  (graph: Graph, { positions, depths }: Placement, assignment: Int32Array) =>
    !depths && mixing(graph, positions, assignment) > MIXED,
);

const subject = memo(
  (graph: Graph, placement: Placement, parts: PartGraph | null, shapes: Topology | null): Subject => {
    if (parts) return { view: 'parts', box: parts.box, spacing: 1.5 * (max(parts.radii) ?? 1), core: null };
    const { positions, spacing, fromFile } = placement;
    // A map fills the room however few shapes it has.
    if (shapes) {
      const { box } = atlasFor(shapes);
      return { view: 'graph', box, spacing: Math.min(spacing, sideOf(box) / 40), core: null };
    }
    const box = boundingBox(positions);
    // Regions reach beyond the outermost vertices.
    const rim = fromFile
      ? Math.min(MOST_REACH * sideOf(box), REACH * edgeLength(graph, positions, 0.97))
      : REACH * spacing;
    return { view: 'graph', box: grow(box, rim), spacing, core: fromFile ? coreOf(positions, box) : null };
  },
);

/** Around nine tenths of the vertices, if they lie in a speck of the whole, as in a mesh around an aerofoil. */
function coreOf(positions: Positions, whole: Box): Box | null {
  const n = positions.length / 2;
  if (n < 2000) return null;
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => {
    const sample = Float64Array.from(
      { length: 1000 },
      (_, i) => positions[2 * Math.floor((i * n) / 1000) + axis],
    ).sort();
    return [sample[50], sample[950]];
  });
  const core = { left, top, right, bottom };
  return sideOf(core) > 0 && sideOf(core) < sideOf(whole) / 6 ? grow(core, 0.12 * sideOf(core)) : null;
}
