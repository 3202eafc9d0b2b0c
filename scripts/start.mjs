// Installs what is missing, builds, and opens VS Code with the extension on examples/.
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { build } from './build.mjs';
import { HAS_CODE_SERVER, startCodeServer } from './lib/codeServer.mjs';
import { findProgram, root, run } from './lib/project.mjs';
import { packageExtension } from './package.mjs';

/** On macOS, `code` is on the PATH only if its user has put it there. */
const MAC_CODE = '/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code';
const examples = path.join(root, 'examples');
const firstExample = path.join(examples, 'us-states.graph');

/** The `code` of a remote terminal cannot load an extension from a folder, and without a screen no window opens. */
function desktopCode() {
  const { EVENPART_VSCODE, DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (EVENPART_VSCODE === 'code-server' || (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY)) return null;
  const code = findProgram('code') ?? (fs.existsSync(MAC_CODE) ? MAC_CODE : null);
  return code?.includes('remote-cli') ? null : code;
}

await build();
const code = desktopCode();
if (code) {
  run(code, ['--new-window', `--extensionDevelopmentPath=${path.resolve(root)}`, examples, firstExample]);
} else if (!HAS_CODE_SERVER) {
  console.error('VS Code was not found. Install it, with "Add to PATH" ticked, and run this again.');
  process.exitCode = 1;
} else {
  const profile = path.join(root, '.vscode-test', 'start');
  const password = randomBytes(12).toString('hex');
  const vsix = await packageExtension({ out: path.join(profile, 'evenpart.vsix') });
  const { url } = await startCodeServer({ profile, vsix, password, args: ['--disable-workspace-trust', examples] });
  console.log(`\nVS Code with Evenpart is running.\n\n  Address:  ${url}\n  Password: ${password}\n`);
  console.log(`Open ${path.basename(firstExample)} there and press Ctrl+K V for the picture. Ctrl+C here stops it.`);
}
