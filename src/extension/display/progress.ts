import * as vscode from 'vscode';
import { plain } from '../errors';

export type Reporter = vscode.Progress<{ message?: string; increment?: number }>;

const QUIET_MS = 600;

/** Waits for `work`. If that takes a while, a notification with a Cancel button appears, and `follow` may feed it. */
export async function withProgress<T>(
  title: string,
  work: Promise<T>,
  cancel: () => void,
  follow?: (reporter: Reporter) => vscode.Disposable,
): Promise<T> {
  const options = { title: plain(title), location: vscode.ProgressLocation.Notification, cancellable: true };
  const timer = setTimeout(() => {
    void vscode.window.withProgress(options, async (reporter, token) => {
      const listeners = [token.onCancellationRequested(cancel), follow?.(reporter)];
      await Promise.allSettled([work]);
      for (const listener of listeners) listener?.dispose();
    });
  }, QUIET_MS);
  try {
    return await work;
  } finally {
    clearTimeout(timer);
  }
}
