// Both ends of a worker that answers requests in order.

type Answer<Reply> = { readonly reply: Reply } | { readonly error: string };

/** Call this in the worker. `movable` lists what a reply may give away instead of copying. */
export function serve<Reply>(
  handle: (request: never) => Reply | Promise<Reply>,
  movable: (reply: Reply) => Transferable[],
): void {
  let queue = Promise.resolve();
  self.onmessage = ({ data }: MessageEvent<unknown>) => {
    queue = queue
      .then(() => handle(data as never))
      .then((reply) => self.postMessage({ reply } satisfies Answer<Reply>, { transfer: movable(reply) }))
      .catch((error: unknown) => self.postMessage({ error: String(error) } satisfies Answer<Reply>));
  };
}

const FETCH_TRIES = 4;

/** VS Code serves the files through a service worker, which drops a request now and then while tabs change. */
async function fetchScript(address: string): Promise<Blob> {
  for (let tries = 1; ; tries++) {
    const script = await fetch(address)
      .then((response) => (response.ok ? response.blob() : null))
      .catch(() => null);
    if (script) return script;
    if (tries === FETCH_TRIES) throw new Error(`${address} could not be loaded. Close the preview and open it again.`);
    await new Promise((resolve) => setTimeout(resolve, 200 * tries));
  }
}

/** Starts the worker at `address` at once. It lives as long as the page. */
export function startWorker<Reply>(address: string): (request: object) => Promise<Reply> {
  const waiting: ((answer: Answer<Reply>) => void)[] = [];
  const started = fetchScript(address).then((script) => {
    const worker = new Worker(URL.createObjectURL(script));
    worker.onmessage = ({ data }: MessageEvent<Answer<Reply>>) => waiting.shift()?.(data);
    return worker;
  });
  return async (request) => {
    const worker = await started;
    worker.postMessage(request);
    const answer = await new Promise<Answer<Reply>>((resolve) => waiting.push(resolve));
    if ('error' in answer) throw new Error(answer.error);
    return answer.reply;
  };
}
