/** An interface whose members are all functions of plain data. */
export type Service<T> = { [Name in keyof T]: (...args: never[]) => unknown };

export type Reply<T extends Service<T>, Name extends keyof T> = Promise<Awaited<ReturnType<T[Name]>>>;

export type Message =
  | { readonly kind: 'call'; readonly id: number; readonly method: PropertyKey; readonly args: unknown[] }
  | { readonly kind: 'notify'; readonly method: PropertyKey; readonly args: unknown[] }
  | { readonly kind: 'return'; readonly id: number; readonly value: unknown }
  | { readonly kind: 'throw'; readonly id: number; readonly message: string }
  | { readonly kind: 'ping' | 'pong' };

/** A request that cannot be met, with a message for the user. Any other error is also logged. */
export class Refusal extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** One end of a link between two processes: it calls the `Remote` service and answers with a local one. */
export class Channel<Remote extends Service<Remote>> {
  private readonly waiting = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  private lastId = 0;

  constructor(
    private readonly send: (message: Message) => void,
    private readonly local: object,
  ) {}

  call<Name extends keyof Remote>(method: Name, ...args: Parameters<Remote[Name]>): Reply<Remote, Name> {
    const id = ++this.lastId;
    return new Promise((resolve, reject) => {
      this.send({ kind: 'call', id, method, args });
      this.waiting.set(id, { resolve, reject });
    });
  }

  notify<Name extends keyof Remote>(method: Name, ...args: Parameters<Remote[Name]>): void {
    this.send({ kind: 'notify', method, args });
  }

  receive(message: Message): void {
    switch (message.kind) {
      case 'call':
        void this.answer(message.id, message.method, message.args);
        break;
      case 'notify':
        this.invoke(message.method, message.args);
        break;
      case 'return':
        this.waiting.get(message.id)?.resolve(message.value);
        this.waiting.delete(message.id);
        break;
      case 'throw':
        this.waiting.get(message.id)?.reject(new Error(message.message));
        this.waiting.delete(message.id);
        break;
      case 'ping':
        this.send({ kind: 'pong' });
        break;
      case 'pong':
        break;
    }
  }

  /** Fails every call that still waits for its reply. */
  close(reason: Error): void {
    for (const call of this.waiting.values()) call.reject(reason);
    this.waiting.clear();
  }

  private async answer(id: number, method: PropertyKey, args: unknown[]): Promise<void> {
    try {
      this.send({ kind: 'return', id, value: await this.invoke(method, args) });
    } catch (error) {
      if (!(error instanceof Refusal)) console.error(error);
      this.send({ kind: 'throw', id, message: messageOf(error) });
    }
  }

  private invoke(method: PropertyKey, args: unknown[]): unknown {
    return (this.local as Record<PropertyKey, (...args: unknown[]) => unknown>)[method](...args);
  }
}
