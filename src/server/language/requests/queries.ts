// The language features. None of them changes anything.
import { vertexName } from '../../../formats/graphData';
import type { GraphFile } from '../../../formats/dialects/graphFile';
import type { Position, Range } from '../../../formats/text/diagnostic';
import { completionsAt } from '../../../language/features/completion';
import { canFixAll, fixAll, quickFixes } from '../../../language/features/fixes';
import { directiveHover } from '../../../language/features/directiveHover';
import { formatDocument } from '../../../language/features/format';
import { escapeMarkdown, vertexHover, type PinLink } from '../../../language/features/hover';
import { inlayHints } from '../../../language/features/inlayHints';
import { definitionAt, referencesAt } from '../../../language/features/navigation';
import { outline } from '../../../language/features/outline';
import { partitionHover } from '../../../report/partitionFile';
import { partLabel } from '../../../report/parts';
import { prepareRename, rename } from '../../../language/features/rename';
import { findAttribute } from '../../../problem/attributes';
import { type PackedShapes, packShapes } from '../../../protocol/packedShapes';
import type { Queries, Tint, VertexFacts } from '../../../protocol/queries';
import { describeGap } from '../../../report/verdict';
import { isFinished, labelOf } from '../plans/planWords';
import type { GraphSession } from '../sessions/graphSession';
import { toGraphView } from '../sessions/revision';
import type { Workspace } from '../workspace';
import { ParcelQueue } from './parcelQueue';

/** A preview asks again whenever its tab comes back into view. */
const packedShapes = new WeakMap<object, PackedShapes>();

/** Answers are built in the host one by one, so they stay short. */
const MOST_REFERENCES = 5000;
const MOST_TINTS = 4000;

export function createQueries(workspace: Workspace): Queries {
  const parcels = new ParcelQueue();

  /** For what the editor asks by itself: waiting for the pause spares a large file a reading for every key. */
  const afterPause =
    <Args extends unknown[], Answer>(answer: (file: GraphFile, session: GraphSession, ...args: Args) => Answer) =>
    async (uri: string, ...args: Args): Promise<Answer | null> => {
      const session = workspace.graph(uri);
      await session?.settled();
      return session?.reading ? answer(session.reading.file, session, ...args) : null;
    };

  /** For what the user waits for. */
  const atOnce =
    <Args extends unknown[], Answer>(answer: (file: GraphFile, ...args: Args) => Answer) =>
    async (uri: string, ...args: Args): Promise<Answer | null> => {
      const reading = await workspace.graph(uri)?.text.read();
      return reading ? answer(reading.file, ...args) : null;
    };

  return {
    hover: afterPause((file, session, position: Position, isWritable: boolean) => {
      const mention = file.map.mentionAt(position);
      const directive = mention ? null : directiveHover(file, position, session.partCountFor(file));
      if (directive) {
        const { keyword, range, markdown } = directive;
        return { range, markdown: keyword === 'objective' ? withGaps(markdown, session, Infinity) : markdown };
      }
      const vertex = mention?.vertex ?? file.map.vertexAt(position);
      if (vertex === null || vertex >= file.graph.n) return null;
      return { markdown: describeVertex(file, session, vertex, isWritable), range: mention?.range ?? null };
    }),

    lineHover: afterPause((file, session, line: number, isWritable: boolean) => {
      const start = { line, character: 0 };
      const vertex = file.map.linesIn({ start, end: start }).at(0)?.vertex;
      return vertex === undefined || vertex >= file.graph.n ? null : describeVertex(file, session, vertex, isWritable);
    }),

    async partitionHover(uri: string, line: number) {
      const session = workspace.partition(uri);
      await session?.graph?.settled();
      const found = session?.check();
      const hover = found && partitionHover(found.revision.file, found.checked, line);
      return hover ? { markdown: escapeMarkdown(hover.text), range: hover.range } : null;
    },

    codeActions: afterPause((file, session, range: Range) => ({
      fixes: quickFixes(file, range, session.partCountFor(file)),
      canFixAll: canFixAll(file),
      vertex: session.current && vertexFacts(file, session, range.start),
    })),

    tints: afterPause((file, { shown }, ranges: readonly Range[]): Tint[] | null => {
      if (!shown) return null;
      const mentions = ranges.flatMap((range) => file.map.mentionsIn(range)).slice(0, MOST_TINTS);
      const { assignment } = shown.solution;
      return mentions
        .filter(({ vertex }) => assignment[vertex] >= 0)
        .map(({ vertex, range, isDefinition }) => ({
          colour: shown.colours[assignment[vertex]],
          range,
          isLine: isDefinition && file.dialect === 'metis',
        }));
    }),

    references: afterPause((file, _, position: Position) => referencesAt(file, position).slice(0, MOST_REFERENCES)),
    definition: afterPause((file, _, position: Position) => definitionAt(file, position)),
    outline: afterPause((file) => outline(file)),
    inlayHints: afterPause((file, _, range: Range) => inlayHints(file, range)),
    vertexFactsAt: afterPause(vertexFacts),

    completions: atOnce(completionsAt),
    prepareRename: atOnce(prepareRename),
    rename: atOnce(rename),
    format: atOnce(formatDocument),
    fixAll: atOnce(fixAll),

    vertexAt: afterPause((file, { current }, position: Position) => current && file.map.vertexAt(position)),
    rangeOf: afterPause((file, { current }, vertex: number) =>
      current && vertex < file.graph.n ? file.map.rangeOf(vertex) : null,
    ),
    graph(uri: string) {
      const revision = workspace.graph(uri)?.revision;
      return revision ? parcels.send(toGraphView(revision)) : null;
    },
    shapes(uri) {
      const shapes = workspace.graph(uri)?.revision?.file.shapes;
      if (!shapes) return null;
      const packed = packedShapes.get(shapes) ?? packShapes(shapes);
      packedShapes.set(shapes, packed);
      return parcels.send(packed);
    },
    nextParcel: (id) => parcels.next(id),
    column: (uri, name) => findAttribute(workspace.graph(uri)?.revision?.file.attributes ?? [], name) ?? null,
  };
}

function describeVertex(file: GraphFile, session: GraphSession, vertex: number, isWritable: boolean): string {
  const { uri, shown } = session;
  const markdown = vertexHover(
    session.labelled(file),
    shown,
    vertex,
    isWritable ? pinLink(uri, vertexName(file, vertex)) : null,
  );
  return withGaps(markdown, session, 1);
}

/** Adds how far the plan on screen can be from the best, in at most `count` of its objectives. */
function withGaps(markdown: string, session: GraphSession, count: number): string {
  const { current, problem, shown, plans } = session;
  const label = labelOf(plans);
  if (!current || !problem || !shown || !label || !isFinished(label) || !plans.isProvable) return markdown;
  const gaps = shown.solution.objectives
    .slice(0, count)
    .map((result, index) => describeGap(session.labelled(current.file), problem, index, result));
  return gaps.length === 0 ? markdown : `${markdown}\n\n${escapeMarkdown(gaps.join(' '))}`;
}

function vertexFacts(file: GraphFile, session: GraphSession, position: Position): VertexFacts | null {
  const vertex = file.map.vertexAt(position);
  if (vertex === null || vertex >= file.graph.n) return null;
  const part = session.shown?.solution.assignment[vertex] ?? -1;
  return {
    name: vertexName(file, vertex),
    part: part < 0 ? null : part,
    partLabel: part < 0 ? null : partLabel(session.labelled(file), part),
    isPinned: file.pins.some((pin) => pin.vertex === vertex),
  };
}

function pinLink(uri: string, name: string): PinLink {
  return (action) => {
    const args = typeof action === 'object' ? [uri, name, action.part] : [uri, name];
    // The editor decodes a link twice before it reads the arguments, and a parenthesis would end it early.
    const query = encodeURIComponent(JSON.stringify(args).replaceAll('%', '\\u0025'));
    return `command:evenpart.${action === 'unpin' ? 'unpin' : 'pin'}?${query.replaceAll('(', '%28').replaceAll(')', '%29')}`;
  };
}
