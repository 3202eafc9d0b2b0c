import type { Topology } from '../../src/formats/maps/shapes';
import type { Cell } from '../../src/problem/attributes';
import type { GraphView } from '../../src/protocol/views';
import type { Marks } from '../../src/report/whyNotBetter';
import type { Shading } from '../map/shading';
import type { Graph } from '../../src/graph/graph';
import type { Box, Camera, Positions, Size } from '../geometry';
import type { MeasureText, Primitive } from './primitives';
import type { Theme } from './theme';

/** Where the vertices are. */
export interface Placement {
  readonly positions: Positions;
  /** For a solid, how near each vertex is to the viewer. */
  readonly depths: Float32Array | null;
  /** The length of a typical edge, or less in a crowd. */
  readonly spacing: number;
  /** Whether the positions are the file's, where edges may be far longer in one area than in another. */
  readonly fromFile: boolean;
}

/** Vertices that the picture draws attention to, and why. */
export interface Highlight {
  readonly kind: 'bound' | 'centre' | 'moved' | 'differs' | 'island' | 'pinned';
  /** For the key. */
  readonly label: string;
  readonly vertices: readonly number[];
}

/** Sets of vertices that are outlined in place of the parts, such as split counties or the pieces of a certificate. */
export type Areas = NonNullable<Marks['areas']>;

/** Edges that are drawn heavy. On a map, each is the border that its ends share. */
export type MarkedEdges = NonNullable<Marks['edges']>;

export interface PartGraph {
  /** Its weights are the parts' sizes and its edge weights the cuts between them. */
  readonly graph: Graph;
  readonly centres: Positions;
  readonly radii: readonly number[];
  readonly box: Box;
}

/** All that a picture shows. */
export interface Scene {
  readonly data: GraphView;
  /** What to label each vertex with in place of its name. */
  readonly placeNames: readonly Cell[] | null;
  /** Where set, the picture is a map. */
  readonly shapes: Topology | null;
  /** Fills the shapes in place of the parts' colours. */
  readonly shading: Shading | null;
  /** Whether the vertices and edges lie over the shapes. */
  readonly showsGraph: boolean;
  readonly placement: Placement;
  /** -1 for a vertex without a part. */
  readonly assignment: Int32Array;
  /** An index into the palette for each part. */
  readonly colours: Uint8Array;
  /** What each part is called. */
  readonly labels: readonly string[];
  /** Whether the parts lie so much among each other that regions would mislead. */
  readonly mixed: boolean;
  /** What follows each part's label in its badge: whether it meets the conditions. */
  readonly ticks: readonly string[] | null;
  readonly areas: Areas | null;
  readonly markedEdges: MarkedEdges | null;
  /** The one part to show, with the others faded. */
  readonly isolated: number | null;
  readonly highlights: readonly Highlight[];
  /** Where set, the picture has one node for each part instead of the vertices. */
  readonly partGraph: PartGraph | null;
}

/** What a scene is drawn on. */
export interface Frame extends Size {
  readonly camera: Camera;
  readonly theme: Theme;
  readonly measure: MeasureText;
  /** Where the page's buttons lie over the picture. */
  readonly covered?: Box;
}

export interface Picture {
  readonly primitives: readonly Primitive[];
  /** Where each mark that can be pointed at is on the screen; NaN for the others. */
  readonly marks: Positions;
  readonly radiusOf: (mark: number) => number;
}
