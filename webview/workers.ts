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

/** Starts the worker at `address` at once. It lives as long as the page. */
export function startWorker<Reply>(address: string): (request: object) => Promise<Reply> {
  const waiting: ((answer: Answer<Reply>) => void)[] = [];
  const started = fetch(address).then(async (response) => {
    if (!response.ok) throw new Error(`${address} could not be loaded.`);
    const worker = new Worker(URL.createObjectURL(await response.blob()));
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
