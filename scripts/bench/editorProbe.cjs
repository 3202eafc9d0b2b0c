// A second extension in the same host, which works Evenpart through VS Code's API and times it for editor.mjs.
const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const { setTimeout } = require('node:timers/promises');
const vscode = require('vscode');

const { executeCommand } = vscode.commands;
const HOVERS = 100;
/** For the built-in extensions to finish starting, or for what a step set off to end. */
const CALM_MS = 2000;

const inWorkspace = (name) => path.join(vscode.workspace.workspaceFolders[0].uri.fsPath, name);

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The longest gap between two ticks of a timer. Time in which the process was not running does not count. */
async function longestBlock(work) {
  const clocks = () => [performance.now(), Object.values(process.cpuUsage()).reduce((a, b) => a + b) / 1000];
  let last = clocks();
  let longest = 0;
  const timer = setInterval(() => {
    const now = clocks();
    longest = Math.max(longest, Math.min(now[0] - last[0], now[1] - last[1]));
    last = now;
  }, 1);
  await work();
  await setTimeout(CALM_MS);
  clearInterval(timer);
  return longest;
}

const evenpart = () => vscode.extensions.getExtension('evenpart.evenpart');

async function activation() {
  await evenpart().activate();
}

/** Activates Evenpart and gives its hover provider, since a request through the window mostly times the window. */
async function hoverProvider() {
  const { languages } = createRequire(path.join(evenpart().extensionPath, 'dist', 'extension.js'))('vscode');
  const { registerHoverProvider } = languages;
  const providers = new Map();
  languages.registerHoverProvider = (language, provider) => {
    providers.set(language, provider);
    return registerHoverProvider(language, provider);
  };
  await activation();
  return providers.get('graph');
}

async function mesh() {
  const provider = await hoverProvider();
  const uri = vscode.Uri.file(inWorkspace('mesh.txt'));
  const ownCosts = {};
  let editor;
  // VS Code sends a text to the host in one piece, with or without Evenpart.
  ownCosts.opening = await longestBlock(async () => (editor = await vscode.window.showTextDocument(uri)));
  const everything = new vscode.Range(0, 0, editor.document.lineCount, 0);
  const text = editor.document.getText();
  const rewrite = new vscode.WorkspaceEdit();
  rewrite.replace(uri, everything, `%\n${text}`);
  ownCosts['an edit of every line'] = await longestBlock(() => vscode.workspace.applyEdit(rewrite));

  const provide = (name, ...args) => executeCommand(`vscode.execute${name}Provider`, uri, ...args);
  const place = (i) => new vscode.Position(5 + ((i * 7919) % (editor.document.lineCount - 10)), 2);
  const summary = () => vscode.languages.getDiagnostics(uri).find(({ code }) => code === 'summary');
  async function untilNewResult(work) {
    const before = summary();
    await work();
    while (!summary() || summary() === before) await setTimeout(20);
  }
  async function timeHovers(goesOn) {
    const times = [];
    for (let i = 0; goesOn(i); i++) {
      times.push(await timed(async () => (await provider.provideHover(editor.document, place(i))).contents));
      await setTimeout(10);
    }
    return times;
  }

  async function type(keys) {
    for (const key of keys) {
      await editor.edit((edit) => edit.insert(editor.document.lineAt(0).range.end, key));
      await setTimeout(100);
    }
  }

  let firstResult;
  const hovers = {};
  const steps = {
    'reading and solving': async () => {
      firstResult = await timed(() =>
        untilNewResult(() => vscode.languages.setTextDocumentLanguage(editor.document, 'graph')),
      );
    },
    hover: async () => {
      let isSolving = true;
      void executeCommand('evenpart.solve', uri).then(() => (isSolving = false));
      hovers['during a solve'] = await timeHovers(() => isSolving);
      hovers['at rest'] = await timeHovers((i) => i < HOVERS);
    },
    typing: () => untilNewResult(() => type(' @parts 8')),
    'scrolling, references, outline and hints': async () => {
      for (let i = 1; i <= 10; i++) {
        const range = new vscode.Range(place(i), place(i).translate(2));
        editor.revealRange(range);
        await Promise.all([provide('Reference', place(i)), provide('DocumentSymbol'), provide('InlayHint', range)]);
      }
    },
    'Add Edge': () => untilNewResult(() => executeCommand('evenpart.addEdge', uri, 1, 1000)),
    'Save Partition': () => executeCommand('evenpart.savePartition', uri),
    'Open Preview': async () => {
      await executeCommand('evenpart.openPreview', uri);
      await setTimeout(3 * CALM_MS);
    },
    'Delete Vertex, which renumbers every line': () =>
      untilNewResult(() => executeCommand('evenpart.deleteVertex', uri, 1)),
  };
  const blocked = {};
  for (const [name, step] of Object.entries(steps)) blocked[name] = await longestBlock(step);
  return { blocked, hovers, firstResult, ownCosts };
}

exports.activate = () => {
  const task = { activation, mesh }[fs.readFileSync(inWorkspace('task'), 'utf8')];
  void setTimeout(CALM_MS)
    .then(task)
    .then(
      (value) => ({ value }),
      (error) => ({ error: error.stack }),
    )
    .then((answer) => {
      fs.writeFileSync(inWorkspace('answer.tmp'), JSON.stringify(answer));
      fs.renameSync(inWorkspace('answer.tmp'), inWorkspace('answer.json'));
    });
};
