import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const QUIET_MS = 2000;

let timer: NodeJS.Timeout | undefined;

/** To be called after letting go of a graph. An idle process allocates nothing, so it would never collect by itself. */
export function collectGarbageSoon(): void {
  clearTimeout(timer);
  timer = setTimeout(() => {
    setFlagsFromString('--expose-gc');
    const collect = runInNewContext('gc') as () => void;
    // The memory of typed arrays is freed by the collection after the one that finds them dead.
    collect();
    collect();
  }, QUIET_MS).unref();
}
