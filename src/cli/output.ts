// Standard output and error. They are written directly, as Node's streams take several milliseconds to load.
import { Buffer } from 'node:buffer';
import { writeSync } from 'node:fs';
import { describeFileError } from '../formats/files/fileError';
import type { Diagnostic } from '../formats/text/diagnostic';
import { CommandError } from './errors';

const STDOUT = 1;
const STDERR = 2;
const FULL_PIPE_WAIT_MS = 1;

export function print(text: string | Uint8Array): void {
  try {
    write(STDOUT, text);
  } catch (error) {
    throw new CommandError(`Cannot write the output: ${describeFileError(error)}.`);
  }
}

export function warn(text: string): void {
  try {
    write(STDERR, text);
  } catch {
    // There is nowhere left to say so.
  }
}

/** A name may hold line breaks or a terminal's escape codes, and must not act as either. */
export function asLines(lines: readonly (string | null)[]): string {
  const escape = (character: string): string => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
  return lines.map((line) => (line === null ? '' : `${line.replace(/\p{Cc}/gu, escape)}\n`)).join('');
}

export function formatDiagnostics(file: string, diagnostics: readonly Diagnostic[]): string {
  return asLines(
    diagnostics.map(
      ({ range: { start }, severity, message, code }) =>
        `${file}:${start.line + 1}:${start.character + 1}: ${severity}: ${message} [${code}]`,
    ),
  );
}

function write(descriptor: number, text: string | Uint8Array): void {
  if (process.platform === 'win32') {
    // Only the stream turns UTF-8 into what a Windows console shows.
    const stream = descriptor === STDOUT ? process.stdout : process.stderr;
    if (stream.isTTY) return void stream.write(text);
  }
  const bytes = typeof text === 'string' ? Buffer.from(text) : text;
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // The reader has gone, as `head` does. That is no fault, and the command still saves and sets its exit code.
      if (code === 'EPIPE' || code === 'EOF' || code === 'ECONNRESET') return;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, FULL_PIPE_WAIT_MS);
    }
  }
}
