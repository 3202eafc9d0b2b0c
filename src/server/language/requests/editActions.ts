// Turning a command or a gesture into changes to a graph's text.
import { findVertex } from '../../../formats/dialects/graphFile';
import { mentioned } from '../../../formats/text/wording';
import { applyGraphEdit } from '../../../language/edits/applyGraphEdit';
import type { EditActions } from '../../../protocol/actions';
import { Refusal } from '../../../protocol/channel';
import { nameOf } from '../../../protocol/uris';
import { companionsOf } from '../documents/files';
import type { Workspace } from '../workspace';
import { currentGraph, graphAsRead } from './requirements';

export function createEditActions(workspace: Workspace): EditActions {
  return {
    async facts(uri) {
      const { session, reading } = await graphAsRead(workspace, uri);
      const { file } = reading;
      return { dialect: file.dialect, vertices: file.graph.n, k: session.partCountFor(file), slack: file.rules.slack ?? 0 };
    },

    async findVertices(uri, names) {
      const { file, revision } = (await currentGraph(workspace, uri)).revision;
      const vertices = names.map((name) => {
        const vertex = findVertex(file, name);
        if (vertex === null) throw new Refusal(`${nameOf(uri)} has no vertex ${mentioned(name)}.`);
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
      const result = applyGraphEdit(reading.file, edit);
      if (!result.ok) throw new Refusal(result.message);
      if (result.xyz !== null && uri.startsWith('untitled:')) {
        throw new Refusal('The positions of a METIS graph go in a .xyz file beside it. Save the graph first.');
      }
      if (edit.kind === 'set-parts') session.parts = null;
      const xyz = result.xyz === null ? null : { uri: companionsOf(uri).xyz, text: result.xyz };
      return { stamp: reading.stamp, edits: result.edits, xyz };
    },

    async hurry(uri) {
      await workspace.graph(uri)?.flush();
    },
  };
}
