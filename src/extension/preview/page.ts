import * as vscode from 'vscode';

/** Loads the preview's page, which may read the extension's own files and nothing else. */
export function loadPage(webview: vscode.Webview, extensionUri: vscode.Uri): void {
  const folders = ['dist', 'media'].map((folder) => vscode.Uri.joinPath(extensionUri, folder));
  const address = (path: string): string => webview.asWebviewUri(vscode.Uri.joinPath(extensionUri, path)).toString();
  const nonce = crypto.randomUUID();
  const policy = [
    "default-src 'none'",
    `style-src ${webview.cspSource} 'nonce-${nonce}'`,
    `script-src 'nonce-${nonce}'`,
    // A webview can start a worker only from a blob, so the page fetches each script into one.
    'worker-src blob:',
    `connect-src ${webview.cspSource}`,
  ].join('; ');

  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: folders };
  webview.html = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta property="csp-nonce" content="${nonce}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Evenpart preview</title>
    <link rel="stylesheet" href="${address('media/preview.css')}">
    <link rel="preload" as="fetch" crossorigin href="${address('dist/layout.js')}">
    <link rel="preload" as="fetch" crossorigin href="${address('dist/draw.js')}">
  </head>
  <body data-layout-script="${address('dist/layout.js')}" data-draw-script="${address('dist/draw.js')}">
    <script nonce="${nonce}" src="${address('dist/webview.js')}"></script>
  </body>
</html>`;
}
