import type { MessagePort } from 'node:worker_threads';

/** What a thread is given when it starts. */
export interface ThreadData {
  readonly port: MessagePort;
  /** One shared cell, in which all threads count their replies. The pool can sleep on it. */
  readonly replies: Int32Array;
  /** One shared cell, which is 1 while the pool wants this thread to drop its task. */
  readonly cancelled: Int32Array;
}

export interface Order {
  readonly name: string;
  readonly input: unknown;
}

/** Each also says that the thread is free. The first is `idle`, as is the reply to a task that was dropped. */
export type ThreadReply =
  | { readonly kind: 'idle' }
  | { readonly kind: 'done'; readonly output: unknown }
  | { readonly kind: 'threw'; readonly error: unknown };
