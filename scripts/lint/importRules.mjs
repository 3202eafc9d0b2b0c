// ESLint rules for the order of the layers and against import cycles. The rules of eslint-plugin-import-x skip
// type-only imports in a cycle, so these read imports with TypeScript's scanner, which sees every form and is quick.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

/** The relative imports in the text of `file` that lead to a TypeScript file, with their offsets. */
function importsIn(file, text) {
  return ts.preProcessFile(text, true, true).importedFiles.flatMap(({ fileName, pos }) => {
    if (!fileName.startsWith('.')) return [];
    const stem = path.resolve(path.dirname(file), fileName).replace(/\.[jt]s$/, '');
    const target = [`${stem}.ts`, path.join(stem, 'index.ts')].find((candidate) => fs.existsSync(candidate));
    return target ? [{ target, offset: pos }] : [];
  });
}

const scanned = new Map();

/** An editor keeps ESLint running, so a file is scanned again once it has changed. */
function importsOnDisk(file) {
  const changed = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (changed === undefined) return [];
  if (scanned.get(file)?.changed !== changed) {
    scanned.set(file, { changed, imports: importsIn(file, fs.readFileSync(file, 'utf8')) });
  }
  return scanned.get(file).imports;
}

const projectPath = ({ cwd }, file) => path.relative(cwd, file).split(path.sep).join('/');

function report(context, offset, message) {
  context.report({ loc: context.sourceCode.getLocFromIndex(offset), message });
}

/** Its option maps each layer, a folder or a file, to the other layers that it may import. */
const layers = {
  meta: { type: 'problem', schema: [{ type: 'object' }] },
  create: (context) => ({
    Program() {
      const [allowed] = context.options;
      const layerOf = (file) => Object.keys(allowed).find((layer) => projectPath(context, file).startsWith(layer));
      const own = layerOf(context.filename);
      if (!own) return report(context, 0, 'This file is in no layer. Add its folder to eslint.config.mjs.');
      for (const { target, offset } of importsIn(context.filename, context.sourceCode.text)) {
        const layer = layerOf(target) ?? projectPath(context, target);
        if (layer !== own && !allowed[own].includes(layer)) report(context, offset, `${own} may not import ${layer}.`);
      }
    },
  }),
};

const noCycle = {
  meta: { type: 'problem', schema: [] },
  create: (context) => ({
    Program() {
      const { filename, sourceCode } = context;
      const seen = new Set();
      const routeBack = (file) => {
        if (file === filename) return [file];
        if (seen.has(file)) return null;
        seen.add(file);
        for (const { target } of importsOnDisk(file)) {
          const route = routeBack(target);
          if (route) return [file, ...route];
        }
        return null;
      };
      for (const { target, offset } of importsIn(filename, sourceCode.text)) {
        const route = routeBack(target)?.map((file) => projectPath(context, file));
        if (route) report(context, offset, `Import cycle: ${route.join(' → ')}.`);
      }
    },
  }),
};

export const importRules = { rules: { layers, 'no-cycle': noCycle } };
