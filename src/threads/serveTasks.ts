import { workerData } from 'node:worker_threads';
import { taskNamed } from '../solver/tasks/task';
import type { Order, ThreadReply, ThreadData } from './messages';

/** Runs the tasks that the pool sends to this thread, one at a time. */
export function serveTasks(): void {
  const { port, replies, cancelled } = workerData as ThreadData;
  const send = (reply: ThreadReply) => {
    port.postMessage(reply);
    Atomics.add(replies, 0, 1);
    Atomics.notify(replies, 0);
  };
  port.on('message', (order: Order) => send(carryOut(order, cancelled)));
  send({ kind: 'idle' });
}

function carryOut({ name, input }: Order, cancelled: Int32Array): ThreadReply {
  try {
    const work = taskNamed(name).run(input as never);
    while (Atomics.load(cancelled, 0) === 0) {
      const step = work.next();
      if (step.done) return { kind: 'done', output: step.value };
    }
    return { kind: 'idle' };
  } catch (error) {
    return { kind: 'threw', error };
  }
}
