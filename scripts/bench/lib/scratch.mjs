import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** A folder that lasts as long as the process. */
export const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'evenpart-bench-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));
