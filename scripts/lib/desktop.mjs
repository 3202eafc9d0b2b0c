// What @vscode/test-electron 2.5 gets wrong on macOS and Windows. Its 3.1 needs Node 22.
import fs from 'node:fs';
import path from 'node:path';

/** The options for its `runTests`. */
export function desktopLaunch({ executable, extension, suite, workspace, profile }, platform = process.platform) {
  // On Windows it starts VS Code through a shell, and quotes only the executable.
  const quote = (file) => (platform === 'win32' ? `"${file}"` : file);
  return {
    vscodeExecutablePath: platform === 'darwin' ? macExecutable(executable) : executable,
    extensionDevelopmentPath: quote(extension),
    extensionTestsPath: quote(suite),
    launchArgs: [
      quote(workspace),
      `--user-data-dir=${quote(path.join(profile, 'data'))}`,
      `--extensions-dir=${quote(path.join(profile, 'extensions'))}`,
    ],
  };
}

/** It names `Contents/MacOS/Electron`, which newer releases call `Code`. A link would break the app's signature. */
function macExecutable(executable) {
  const renamed = path.join(path.dirname(executable), 'Code');
  return !fs.existsSync(executable) && fs.existsSync(renamed) ? renamed : executable;
}
