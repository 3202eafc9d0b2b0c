import type { Channel } from '../../protocol/channel';
import type { SolverPool } from '../solving/pool';
import type { Files } from './documents/files';
import type { Storage } from './history/storage';
import type { HostService } from '../../protocol/language';
import type { Attention, Settings } from '../../protocol/sync';

/** What a session needs from the workspace around it. */
export interface Environment {
  readonly host: () => Channel<HostService>;
  readonly files: Files;
  readonly pool: SolverPool;
  readonly settings: Settings;
  readonly attention: Attention;
  /** Whether the user is looking at this graph, or at one of its partition files. */
  isUrgent(graph: string): boolean;
  /** Null where histories are not stored. */
  readonly storage: Storage | null;
}
