import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Order, ThreadReply, ThreadData } from './messages';
import { shareGraphs } from './shareGraphs';

export function sharedCell(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}

/** The pool's end of one thread. Replies are fetched rather than awaited, since a search is not asynchronous. */
export class TaskThread {
  private readonly worker: Worker;
  private readonly port: MessagePort;
  private readonly cancelled = sharedCell();

  /** `onExit` also hears of a thread that could not load its script, or ran out of memory. */
  constructor(script: string, replies: Int32Array, onExit: () => void) {
    const { port1, port2 } = new MessageChannel();
    const workerData: ThreadData = { port: port2, replies, cancelled: this.cancelled };
    this.port = port1;
    this.worker = new Worker(script, { workerData, transferList: [port2], execArgv: [] });
    this.worker.on('error', () => undefined).on('exit', onExit);
    this.worker.unref();
  }

  send(order: Order): void {
    Atomics.store(this.cancelled, 0, 0);
    this.port.postMessage(shareGraphs(order));
  }

  receive(): ThreadReply | undefined {
    return receiveMessageOnPort(this.port)?.message as ThreadReply | undefined;
  }

  cancelTask(): void {
    Atomics.store(this.cancelled, 0, 1);
  }

  /** Stops the thread even in the middle of a task. */
  end(): void {
    this.port.close();
    void this.worker.terminate();
  }
}
