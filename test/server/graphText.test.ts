import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { Files } from '../../src/server/language/documents/files';
import { GraphText } from '../../src/server/language/documents/graphText';
import { TextBuffer } from '../../src/server/language/documents/textBuffer';
import { inFolder } from '../formats/support';

const textIn = (folder) => new GraphText(pathToFileURL(path.join(folder, 'a.graph')).href, new Files(() => null));

function readAgain(text) {
  text.forgetReading();
  return text.read();
}

test('a file past 1 GB is refused without reading it', () =>
  inFolder({ 'a.graph': '' }, async (folder) => {
    fs.truncateSync(path.join(folder, 'a.graph'), 2 ** 30 + 1);
    expect((await textIn(folder).read()).file.diagnostics).toMatchObject([
      { code: 'limit-exceeded', message: expect.stringContaining('1 GB') },
    ]);
  }));

test('a text is parsed once, whether it comes from the disk or from its document', () =>
  inFolder({ 'a.graph': 'a b\nb é\n' }, async (folder) => {
    const text = textIn(folder);
    const { file } = await text.read();
    text.buffer = new TextBuffer('a b\nb é\n', { stamp: 7, encoding: 'utf8' });
    const opened = await readAgain(text);
    expect([opened.file === file, opened.stamp]).toEqual([true, 7]);

    text.buffer.text = 'a b\nb d\n';
    expect((await readAgain(text)).file.names).toEqual(['a', 'b', 'd']);
    text.buffer = null;
    fs.writeFileSync(path.join(folder, 'a.xyz'), '0 0\n1 0\n2 1\n');
    expect((await readAgain(text)).file.names).toEqual(['a', 'b', 'é']);
    fs.rmSync(path.join(folder, 'a.xyz'));
    expect((await readAgain(text)).file).toMatchObject({ coordinates: null, diagnostics: [] });
  }));
