// From the state and the positions to what is drawn.
import { max } from 'd3';
import type { Graph } from '../../src/graph/graph';
import { partGraphOf } from '../draw/partPicture';
import type { PartGraph, Placement, Scene } from '../draw/scene';
import { MOST_REACH, REACH } from '../draw/territory';
import { boundingBox, grow, mixing, MIXED, sideOf, type Box, type Positions } from '../geometry';
import { memo } from '../memo';
import { shownOf } from '../model/shown';
import type { State } from '../model/state';
import type { Placed } from '../place/placed';
import type { Subject } from './viewport';

/** Each field keeps its identity while its content stays the same, so the worker is sent only what changed. */
export function sceneOf(state: State, placed: Placed): Scene {
  const { graph } = placed;
  const { assignment, colours, pieces, highlights } = shownOf(graph, state);
  const placement = placementOf(placed);
  const hasParts = state.view === 'parts' && colours.length > 0;
  return {
    data: graph,
    placement,
    assignment,
    colours,
    pieces,
    highlights,
    // Paint must not change the style of the picture under the brush.
    mixed: isMixed(graph.graph, placement, state.basePartition ?? assignment),
    isolated: state.isolated,
    partGraph: hasParts ? partsOf(graph.graph, placement, colours.length, assignment) : null,
  };
}

export function subjectOf({ placement, partGraph }: Scene): Subject {
  return subject(placement, partGraph);
}

const placementOf = memo(({ positions, depths, spacing, fromFile }: Placed): Placement => {
  return { positions, depths, spacing, fromFile };
});

const partsOf = memo(partGraphOf);

/** Of a solid, only the surface is seen, and there the parts lie side by side. */
const isMixed = memo(
  (graph: Graph, { positions, depths }: Placement, assignment: Int32Array) =>
    !depths && mixing(graph, positions, assignment) > MIXED,
);

const subject = memo((placement: Placement, parts: PartGraph | null): Subject => {
  if (parts) return { view: 'parts', box: parts.box, spacing: 1.5 * (max(parts.radii) ?? 1), core: null };
  const { positions, spacing, fromFile } = placement;
  const box = boundingBox(positions);
  // Regions reach beyond the outermost vertices.
  const rim = fromFile ? MOST_REACH * sideOf(box) : REACH * spacing;
  return { view: 'graph', box: grow(box, rim), spacing, core: fromFile ? coreOf(positions, box) : null };
});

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
