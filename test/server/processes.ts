// Finding and watching processes with `ps`, which Windows lacks.
import { execFileSync } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';

export const HAS_PS = process.platform !== 'win32';

function listProcesses() {
  const rows = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,rss=,stat=,args='], { encoding: 'utf8' });
  return [...rows.matchAll(/^\s*(\d+)\s+(\d+)\s+(\d+)\s+(\S+)\s+(.*)$/gm)]
    .filter(([, , , , state]) => !state.startsWith('Z'))
    .map(([, pid, parent, kilobytes, , args]) => ({
      pid: Number(pid),
      parent: Number(parent),
      megabytes: Number(kilobytes) / 1024,
      role: /worker\.js (language|solver)\b/.exec(args)?.[1],
    }));
}

/** Evenpart's processes below that one, at any depth. */
export function workersBelow(pid, role = null) {
  const all = listProcesses();
  const below = (parent) => all.filter((row) => row.parent === parent).flatMap((row) => [row, ...below(row.pid)]);
  return below(pid).filter((row) => row.role && (role === null || row.role === role));
}

export function stillAlive(workers) {
  return listProcesses().filter((row) => workers.some(({ pid }) => pid === row.pid));
}

/** The first truthy value of `probe`. The deadline only catches hangs. */
export async function until(probe, seconds = 100) {
  for (const deadline = Date.now() + 1000 * seconds; Date.now() < deadline; await setTimeout(20)) {
    const value = await probe();
    if (value) return value;
  }
  throw new Error(`This never came true: ${probe}`);
}
