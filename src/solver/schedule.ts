// The order of the phases of `auto`.
import type { Pausable } from './kernel/context';
import type { Phase, SearchState } from './phase';
import { lowerCut } from './phases/cut/lowerCut';
import { evenParts } from './phases/even/evenParts';
import { recarveForCut } from './phases/exactBalance/exactBalance';
import { ensureGuarantee } from './phases/guarantee/ensureGuarantee';
import { initialPartition } from './phases/initial/initialPartition';
import { lowerSize } from './phases/size/lowerSize';
import { warmStart } from './phases/warmStart/warmStart';

const FROM_SCRATCH: readonly Phase[] = [initialPartition, ensureGuarantee];
const FROM_WARM_START: readonly Phase[] = [warmStart, ensureGuarantee];
const IMPROVEMENT: readonly Phase[] = [lowerSize, lowerCut, recarveForCut, evenParts, ensureGuarantee];

/** Ends with the first partition that may be shown. */
export function* begin(state: SearchState): Pausable {
  for (const phase of state.preferences.start ? FROM_WARM_START : FROM_SCRATCH) yield* phase(state);
}

export function* improve(state: SearchState): Pausable {
  for (const phase of IMPROVEMENT) yield* phase(state);
}
