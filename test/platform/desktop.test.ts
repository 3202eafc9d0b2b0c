import fs from 'node:fs';
import path from 'node:path';
import { spawnSync } from 'node:child_process';
import { afterEach, expect, test, vi } from 'vitest';
import { desktopLaunch } from '../../scripts/lib/desktop.mjs';
import { copyTree } from '../../scripts/lib/project.mjs';
import { inFolder } from '../formats/support';

const paths = {
  executable: 'code',
  extension: 'an extension',
  suite: 'a suite.js',
  workspace: 'mes données',
  profile: 'a profile',
};

afterEach(() => vi.restoreAllMocks());

test.each([
  [['Code'], 'Code'],
  [['Electron'], 'Electron'],
  [['Code', 'Electron'], 'Electron'],
])('a macOS app with %j is started as %s', (present, started) =>
  inFolder(Object.fromEntries(present.map((name) => [name, ''])), (folder) => {
    const launch = desktopLaunch({ ...paths, executable: path.join(folder, 'Electron') }, 'darwin');
    expect(launch.vscodeExecutablePath).toBe(path.join(folder, started));
    expect(fs.readdirSync(folder).sort()).toEqual(present);
  }),
);

test('paths with spaces survive the shell that starts VS Code on Windows', () => {
  const argumentsOn = (platform) => {
    const { launchArgs, extensionTestsPath, extensionDevelopmentPath } = desktopLaunch(paths, platform);
    return [...launchArgs, `--tests=${extensionTestsPath}`, `--extension=${extensionDevelopmentPath}`];
  };
  inFolder({ 'echo.js': 'console.log(JSON.stringify(process.argv.slice(2)))' }, (cwd) => {
    // As test-electron does, this quotes only the executable.
    const command = [`"${process.execPath}"`, 'echo.js', ...argumentsOn('win32')].join(' ');
    const { stdout } = spawnSync(command, { cwd, shell: true, encoding: 'utf8' });
    expect(JSON.parse(stdout)).toEqual(argumentsOn('linux'));
    expect(JSON.parse(stdout)[0]).toBe('mes données');
  });
});

test("a folder is copied with a filter, which avoids Node's native copy", () => {
  const cpSync = vi.spyOn(fs, 'cpSync');
  inFolder({ 'a.graph': 'a -- b' }, (from) =>
    inFolder({}, (to) => {
      copyTree(from, path.join(to, 'mes données'));
      expect(fs.readFileSync(path.join(to, 'mes données', 'a.graph'), 'utf8')).toBe('a -- b');
    }),
  );
  expect(cpSync.mock.calls[0][2].filter).toBeTypeOf('function');
});
