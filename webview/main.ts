import type { HostMessage, PageMessage } from '../src/extension/preview/protocol';

declare function acquireVsCodeApi(): { postMessage(message: PageMessage): void };

window.addEventListener('message', ({ data }: MessageEvent<HostMessage>) => {
  if (data.type === 'update' && data.result) document.body.textContent = data.result.summary;
});
acquireVsCodeApi().postMessage({ type: 'ready' });
