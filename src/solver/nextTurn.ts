/** What Node and browsers offer for this, typed here since the solver depends on neither. */
interface Host {
  readonly setImmediate?: (callback: () => void) => unknown;
  readonly MessageChannel: new () => {
    readonly port1: { onmessage: (() => void) | null; close: () => void };
    readonly port2: { postMessage: (message: null) => void };
  };
}

/**
 * Resolves once the event loop has had a turn, in which a cancel can arrive. A settled promise gives it none, and
 * `setTimeout` waits for milliseconds, or for a second in a hidden tab.
 */
export function nextTurn(): Promise<void> {
  const host = globalThis as unknown as Host;
  return new Promise((resolve) => {
    if (host.setImmediate) {
      host.setImmediate(resolve);
      return;
    }
    const { port1, port2 } = new host.MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
