import type { Channel } from '../../protocol/channel';
import type { HostService, LanguageService } from '../../protocol/language';
import type { Sync } from '../../protocol/sync';
import { createEditActions } from './requests/editActions';
import { createExports } from './requests/exports';
import { createImports } from './requests/imports';
import { createPlanActions } from './requests/planActions';
import { createQueries } from './requests/queries';
import { createSolveActions } from './requests/solveActions';
import { createStudyActions } from './requests/studyActions';
import { Workspace } from './workspace';

export function createLanguageService(host: () => Channel<HostService>): LanguageService {
  const workspace = new Workspace(host);
  const uploads = new Map<string, string[]>();
  const sync: Sync = {
    configure: (settings) => workspace.configure(settings),
    upload(uri, index, piece) {
      if (index === 0) uploads.set(uri, []);
      uploads.get(uri)?.push(piece);
    },
    open(uri, document) {
      workspace.open(uri, uploads.get(uri)?.join('') ?? '', document);
      uploads.delete(uri);
    },
    change: (uri, stamp, changes) => workspace.change(uri, stamp, changes),
    close(uri) {
      uploads.delete(uri);
      workspace.close(uri);
    },
    attend: (attention) => workspace.attend(attention),
    changedOnDisk: (uri) => workspace.changedOnDisk(uri),
    deleted: (uri) => workspace.deleted(uri),
    moved: (from, to) => workspace.moved(from, to),
    discarded: (uri) => workspace.discarded(uri),
  };
  return {
    ...sync,
    ...createQueries(workspace),
    ...createSolveActions(workspace),
    ...createEditActions(workspace),
    ...createStudyActions(workspace),
    ...createPlanActions(workspace),
    ...createImports(workspace),
    ...createExports(workspace),
  };
}
