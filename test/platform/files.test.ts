import fs from 'node:fs';
import path from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { describeFileError, isAbsence } from '../../src/formats/files/fileError';
import { loadGraph } from '../../src/formats/files/loadGraph';
import { saveAtomically } from '../../src/formats/files/save';
import { inFolder } from '../formats/support';

const failure = (code) => Object.assign(new Error(code), { code });
const fail = (code) => () => {
  throw failure(code);
};

afterEach(() => vi.restoreAllMocks());

describe('saving over a file that is held', () => {
  /** Gives the message, if any, and what the folder then holds. */
  function save(platform, code, refusals) {
    return inFolder({ 'plan.csv': 'old' }, (folder) => {
      vi.spyOn(process, 'platform', 'get').mockReturnValue(platform);
      vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
      const rename = vi.spyOn(fs, 'renameSync');
      for (let i = 0; i < refusals; i++) rename.mockImplementationOnce(fail(code));
      let message = null;
      try {
        saveAtomically(path.join(folder, 'plan.csv'), 'new');
      } catch (error) {
        message = error.message;
      }
      return {
        message,
        contents: fs.readdirSync(folder).map((name) => fs.readFileSync(path.join(folder, name), 'utf8')),
      };
    });
  }

  test.each(['EPERM', 'EACCES', 'EBUSY'])('outlasts a brief %s on Windows', (code) => {
    expect(save('win32', code, 3)).toEqual({ message: null, contents: ['new'] });
  });

  test('gives up, says why, and keeps the old file', () => {
    const message = expect.stringMatching(/plan\.csv: another program has it open\. Close it there and try again\.$/);
    expect(save('win32', 'EPERM', 100)).toEqual({ message, contents: ['old'] });
  });

  test.each([
    ['linux', 'EPERM'],
    ['win32', 'ENOSPC'],
  ])('is not retried on %s after %s', (platform, code) => {
    expect(save(platform, code, 1)).toEqual({ message: expect.not.stringContaining('another'), contents: ['old'] });
  });
});

test('a network host that VS Code blocks is not taken for a missing file', () => {
  const blocked = failure('ERR_UNC_HOST_NOT_ALLOWED');
  expect([failure('ENOENT'), failure('EACCES'), blocked].map(isAbsence)).toEqual([true, false, false]);
  expect(describeFileError(blocked)).toContain('security.allowedUNCHosts');
});

test.each([
  ['a.xyz', undefined, 'bad-coordinates'],
  ['a.population', 'population', 'no-such-weight'],
])('%s is reported with its cause if it cannot be read', (name, weight, code) =>
  inFolder({ 'a.graph': 'a b\nb c\n', [name]: '' }, (folder) => {
    const { statSync } = fs;
    vi.spyOn(fs, 'statSync').mockImplementation((file) => (file.endsWith(name) ? fail('EBUSY')() : statSync(file)));
    expect(loadGraph(path.join(folder, 'a.graph'), { weight }).diagnostics).toMatchObject([
      { code, message: expect.stringContaining('cannot be read: another program has it open') },
    ]);
  }),
);
