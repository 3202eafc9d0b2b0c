// What the library needs beside its bundles.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { root } from './project.mjs';

/** `import` and `require` share one bundle, so that a graph or an error from one is known to the other. */
export function writeModuleEntry(out) {
  const names = Object.keys(createRequire(import.meta.url)(path.resolve(out, 'index.js')));
  const text = `import library from './index.js';\nexport const { ${names.join(', ')} } = library;\nexport default library;\n`;
  fs.writeFileSync(path.join(out, 'index.mjs'), text);
}

/** The declarations that `index.d.ts` leads to. `tsc` checks the source elsewhere. */
export async function writeDeclarations(out) {
  const { default: ts } = await import('typescript');
  const source = path.join(root, 'src');
  const { config } = ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const emitting = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, stripInternal: true };
  const entry = path.join(source, 'index.ts');
  const program = ts.createProgram([entry], { ...options, ...emitting, rootDir: source, outDir: out });
  fs.rmSync(out, { recursive: true, force: true });
  const files = new Set([entry]);
  for (const file of files) {
    program.emit(program.getSourceFile(file), (target, text) => {
      ts.sys.writeFile(target, text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles)
        if (fileName.startsWith('.')) files.add(path.resolve(path.dirname(file), `${fileName}.ts`));
    });
  }
}
