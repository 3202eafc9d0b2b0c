import fs from 'node:fs';
import path from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { describeFileError, isAbsence } from '../../src/formats/files/fileError';
import { readGraph } from '../../src/formats/dialects/readGraph';
import { readIfPresent } from '../../src/formats/files/beside';
import { readCompanions } from '../../src/formats/files/companions';
import { overwriteFault } from '../../src/formats/files/overwriting';
import { checkWritable, saveAtomically, saveTogether } from '../../src/formats/files/save';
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

describe('saving several files', () => {
  const OLD = { a: 'old a', c: 'old c' };
  const contentsOf = (folder) =>
    Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')]));
  const saveIn = (folder, names) =>
    saveTogether(names.map((name) => ({ path: path.join(folder, name), content: name })));

  test('replaces them all', () =>
    inFolder(OLD, (folder) => {
      saveIn(folder, ['a', 'b', 'c']);
      expect(contentsOf(folder)).toEqual({ a: 'a', b: 'b', c: 'c' });
    }));

  test('changes none if one cannot be written', () =>
    inFolder(OLD, (folder) => {
      expect(() => saveIn(folder, ['a', 'b', 'missing/c'])).toThrow('there is no such file or folder');
      expect(contentsOf(folder)).toEqual(OLD);
    }));

  test.each([1, 2, 3, 4])('changes none if rename %i fails', (failing) =>
    inFolder(OLD, (folder) => {
      const { renameSync } = fs;
      let calls = 0;
      vi.spyOn(fs, 'renameSync').mockImplementation((...paths) =>
        ++calls === failing ? fail('EIO')() : renameSync(...paths),
      );
      expect(() => saveIn(folder, ['a', 'b', 'c'])).toThrow('Cannot save');
      expect(contentsOf(folder)).toEqual(OLD);
    }),
  );

  test('can be tried beforehand without a trace', () =>
    inFolder(OLD, (folder) => {
      for (const name of ['a', 'b']) checkWritable(path.join(folder, name));
      expect(() => checkWritable(folder)).toThrow('it is a folder');
      expect(() => checkWritable(path.join(folder, 'a', 'b'))).toThrow('Cannot save');
      expect(contentsOf(folder)).toEqual(OLD);
    }));
});

test.each([
  ['m.shp', 'm.dbf', true],
  ['m.shp', 'm.PRJ', true],
  ['m.dbf', 'm.shp', true],
  ['m.gpkg', 'm.gpkg-wal', true],
  ['m.graph', 'm.xyz', true],
  ['m.graph.gz', 'm.population', true],
  ['m.shp', 'm.csv', false],
  ['m.json', 'm.xyz', false],
])('with %s as the input, %s is refused as an output: %s', (input, output, isRefused) =>
  inFolder({ [input]: '', [output]: '' }, (folder) => {
    const fault = overwriteFault(path.join(folder, output), [path.join(folder, input)]);
    expect(fault).toEqual(isRefused ? expect.stringContaining(`belongs to ${input}`) : null);
  }),
);

test('a network host that VS Code blocks is not taken for a missing file', () => {
  const blocked = failure('ERR_UNC_HOST_NOT_ALLOWED');
  expect([failure('ENOENT'), failure('EACCES'), blocked].map(isAbsence)).toEqual([true, false, false]);
  expect(describeFileError(blocked)).toContain('security.allowedUNCHosts');
});

test.each([
  ['a.xyz', undefined, 'bad-coordinates'],
  ['a.population', 'population', 'no-such-weight'],
])('%s is reported with its cause if it cannot be read', (name, weight, code) =>
  inFolder({ 'a.graph': 'a b\nb c\n', [name]: '' }, async (folder) => {
    const { openSync } = fs;
    vi.spyOn(fs, 'openSync').mockImplementation((file, ...rest) =>
      file.endsWith(name) ? fail('EBUSY')() : openSync(file, ...rest),
    );
    const companions = await readCompanions(path.join(folder, 'a.graph'), readIfPresent);
    expect(readGraph('a b\nb c\n', { weight, ...companions }).diagnostics).toMatchObject([
      { code, message: expect.stringContaining('cannot be read: another program has it open') },
    ]);
  }),
);
