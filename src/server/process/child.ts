import { Worker } from 'node:worker_threads';
import { Channel, type Message, type Service } from '../../protocol/channel';

// On a thread of its own, so that it still acts while the main thread is stuck in a loop.
const WATCHDOG = `
  const { parent, megabytes } = require('node:worker_threads').workerData;
  const die = () => process.kill(process.pid, 'SIGKILL');
  setInterval(() => {
    try { process.kill(parent, 0); } catch { die(); }
    if (process.ppid !== parent) die();
    if (megabytes && process.memoryUsage.rss() > megabytes * 2 ** 20) {
      require('node:fs').writeSync(2, 'out of memory\\n');
      die();
    }
  }, 100);
`;

/** Serves the process that forked this one, and dies with it or on using more than `megabytes` (0 for no limit). */
export function serveParent<Parent extends Service<Parent>>(
  megabytes: number,
  createService: (parent: () => Channel<Parent>) => object,
): void {
  // Sending only fails when the parent has gone, and then this process is about to follow.
  const send = (message: Message) => process.send?.(message, undefined, undefined, () => undefined);
  const channel: Channel<Parent> = new Channel(
    send,
    createService(() => channel),
  );
  process.on('message', (message: Message) => channel.receive(message));
  process.on('disconnect', () => process.exit());
  new Worker(WATCHDOG, { eval: true, execArgv: [], workerData: { parent: process.ppid, megabytes } }).unref();
}
