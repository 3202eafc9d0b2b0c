// From the state and the positions to what is drawn.
import type { Graph } from '../../src/graph/graph';
import { partGraphOf } from '../draw/partPicture';
import type { PartGraph, Placement, Scene } from '../draw/scene';
import { boundingBox, mixing, MIXED } from '../geometry';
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
    mixed: isMixed(graph.graph, placement, state.ground ?? assignment),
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

const subject = memo(({ positions, spacing }: Placement, parts: PartGraph | null): Subject => {
  if (!parts) return { view: 'graph', box: boundingBox(positions), spacing };
  return { view: 'parts', box: parts.box, spacing: 1.5 * parts.radii.reduce((most, radius) => Math.max(most, radius)) };
});
