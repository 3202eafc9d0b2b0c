// Turning a command or a gesture into changes to a graph's text.
import { vertexName } from '../../../formats/graphData';
import type { Position, Range, TextEdit } from '../../../formats/text/diagnostic';
import { findVertex, type GraphFile } from '../../../formats/dialects/graphFile';
import { toTextEdits } from '../../../formats/text/splice';
import { mentioned } from '../../../formats/text/wording';
import { applyGraphEdit } from '../../../language/edits/applyGraphEdit';
import { sparingFixedVertices } from '../../../language/edits/fixedVertices';
import type { GraphEdit } from '../../../language/edits/graphEdit';
import { setRule } from '../../../language/edits/settings';
import { findPlace, placeNameColumn } from '../../../language/features/placeNames';
import { findAttribute } from '../../../problem/attributes';
import type { EditActions } from '../../../protocol/actions';
import { Refusal } from '../../../protocol/channel';
import { nameOf } from '../../../protocol/uris';
import { describeColumns } from '../sessions/columns';
import { companionsOf } from '../documents/files';
import type { Workspace } from '../workspace';
import { currentGraph, graphAsRead, solvedGraph } from './requirements';

export function createEditActions(workspace: Workspace): EditActions {
  return {
    async facts(uri) {
      const { session, reading } = await graphAsRead(workspace, uri);
      const { file } = reading;
      const { dialect, graph, rules, directives, source } = file;
      const [initialSpan] = directives.ruleSpans.initial ?? [];
      const { initial } = rules;
      const plan = initial && !findAttribute(file.attributes ?? [], initial) && { value: initial, span: initialSpan };
      const files = [...directives.tables, directives.shapes, plan].flatMap((named) =>
        named ? { path: named.value, range: source.range(named.span) } : [],
      );
      const k = session.partCountFor(file);
      const { labels } = session.labelled(file);
      return { dialect, vertices: graph.n, k, labels, rules, columns: describeColumns(file), files };
    },

    async verticesOfPart(uri, part) {
      const { session, revision, shown } = await solvedGraph(workspace, uri);
      const fault = session.plans.faults.find(
        (found) => found.part === part && (found.code === 'part-in-pieces' || found.code === 'empty-part'),
      );
      if (fault) throw new Refusal(fault.message);
      const { assignment } = shown.solution;
      return { revision: revision.revision, vertices: [...assignment.keys()].filter((v) => assignment[v] === part) };
    },

    async namesOf(uri, revision, vertices) {
      const { file, numberedSince } = (await currentGraph(workspace, uri)).revision;
      return revision < numberedSince ? [] : vertices.map((vertex) => vertexName(file, vertex));
    },

    async namesIn(uri, ranges) {
      const { file } = (await graphAsRead(workspace, uri)).reading;
      const mentions = ranges.flatMap((range) =>
        file.map.mentionsIn(range).filter((mention) => overlaps(mention.range, range)),
      );
      // Selected lines of a METIS file stand for their own vertices, and not for their neighbours.
      const lines = file.dialect === 'metis' ? mentions.filter(({ isDefinition }) => isDefinition) : [];
      return [...new Set((lines.length > 1 ? lines : mentions).map(({ vertex }) => vertexName(file, vertex)))];
    },

    async findVertices(uri, names) {
      const { file, revision } = (await currentGraph(workspace, uri)).revision;
      const places = placeNameColumn(file.attributes ?? [], ({ values }) => values.some((v) => typeof v === 'string'));
      const vertices = names.map((name) => {
        const vertex = findVertex(file, name) ?? (places && findPlace(file, places, name));
        if (typeof vertex !== 'number') throw new Refusal(vertex ?? `${nameOf(uri)} has no vertex ${mentioned(name)}.`);
        return vertex;
      });
      return { revision, vertices };
    },

    async edit(uri, revision, edit) {
      const { session, reading } = await graphAsRead(workspace, uri);
      const { current } = session;
      if (revision !== null && (!current || revision < current.numberedSince)) {
        throw new Refusal(
          `${nameOf(uri)} ${current ? 'has changed in the meantime. Try again' : 'has errors. Mend them first'}.`,
        );
      }
      const { file } = reading;
      const spared = sparingFixedVertices(session.labelled(file), edit);
      if (typeof spared === 'string') throw new Refusal(spared);
      const result = applyGraphEdit(file, spared);
      if (!result.ok) throw new Refusal(result.message);
      if (result.xyz !== null && uri.startsWith('untitled:')) {
        throw new Refusal('The positions of a METIS graph go in a .xyz file beside it. Save the graph first.');
      }
      if (edit.kind === 'set-parts' || (edit.kind === 'set-rules' && 'k' in edit.rules)) session.parts = null;
      const xyz = result.xyz === null ? null : { uri: companionsOf(uri).xyz, text: result.xyz };
      return { stamp: reading.stamp, edits: [...adoptingParts(file, session.shownParts, edit), ...result.edits], xyz };
    },

    async hurry(uri) {
      await workspace.graph(uri)?.flush();
    },
  };
}

/** Work on a plan that has another number of parts than the text makes that number the text's. */
function adoptingParts(file: GraphFile, k: number | null, { kind }: GraphEdit): TextEdit[] {
  const namesPart = kind === 'pin' || kind === 'lock' || kind === 'centre';
  if (k === null || !namesPart || file.rules.k === 'auto' || file.rules.shares) return [];
  return toTextEdits(file.source, setRule(file, 'k', k));
}

/** An empty range counts where it starts. */
function overlaps(word: Range, { start, end }: Range): boolean {
  const isBefore = (a: Position, b: Position) => (a.line - b.line || a.character - b.character) < 0;
  return isBefore(word.start, end) && (isBefore(start, word.end) || !isBefore(word.start, start));
}
