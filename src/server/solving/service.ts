import { constants, setPriority } from 'node:os';
import { importSource } from '../../formats/import/importFile';
import { findComponents } from '../../graph/components';
import { pose } from '../../problem/pose';
import type { Channel } from '../../protocol/channel';
import type { SolverEvents, SolverService } from '../../protocol/solver';
import { poorPartition } from '../../solver/paper/paper';
import { solve } from '../../solver/solve';
import { solveTask } from './solveTask';

export function createSolverService(parent: () => Channel<SolverEvents>): SolverService {
  yieldToEditor();
  let running: AbortController | undefined;
  return {
    solve: (task) => solveTask(task, (running = new AbortController()).signal, parent()),
    stop: () => running?.abort(),
    importGraph: importSource,
    trace(graph, k, initial) {
      const hasPartition = k <= graph.n && findComponents(graph).count === 1;
      const start = initial ?? (hasPartition ? poorPartition(graph, k) : undefined);
      const outcome = solve(pose({ graph }, k), { algorithm: 'paper', initial: start, trace: true });
      return outcome.ok ? { steps: outcome.solution.trace ?? [] } : { failure: outcome.failure };
    },
  };
}

/** On few cores, a search that goes on for a better cut would otherwise hold up the drawing of its first result. */
function yieldToEditor(): void {
  try {
    setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // The priority is lower already, and raising it is not allowed.
  }
}
