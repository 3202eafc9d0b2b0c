import { kahipCaveat } from '../formats/dialects/metis/write';
import { saveGraph } from '../formats/files/saveGraph';
import { formatOfExtension } from '../formats/import/detect';
import { splitFileName } from '../formats/import/formats';
import { listed } from '../formats/text/wording';
import { READING } from '../problem/readingOptions';
import { oneOf } from '../problem/valueTypes';
import { defineCommand } from './command';
import { describeGraph } from './describe';
import { usageError } from './errors';
import { openInput, refuseToOverwrite, saving } from './files';
import { asLines, warn } from './output';

const DEFINITION = {
  name: 'convert',
  operands: ['IN', 'OUT'],
  description: `Writes any graph as a .graph file, and reports what was dropped. The coordinates of a METIS
file go to a .xyz file beside it.`,
  flags: {
    to: {
      flag: 'to',
      placeholder: 'metis|named',
      help: 'the dialect (default: named if the vertices have names, else metis)',
      type: oneOf(['metis', 'named'] as const),
    },
    ...READING,
  },
  example: 'iowa.json iowa.graph --weight TOTPOP',
};

export const convert = defineCommand(DEFINITION, async ([source, target], values) => {
  const { stem, extension } = splitFileName(target);
  if (formatOfExtension(extension) || /\.gz$/i.test(target)) {
    throw usageError(`convert writes .graph files, and ${target} is named as another format. Try ${stem}.graph.`);
  }
  refuseToOverwrite(source, target);
  const input = await openInput(source, values);
  const dialect = values.to ?? (input.data.names ? 'named' : 'metis');
  const written = saving(() => saveGraph(target, input.data, dialect));
  // The result is the file, which may itself be standard output.
  warn(
    asLines([
      describeGraph(input, input.data),
      `Wrote ${listed(written, 'and')} in the ${dialect === 'metis' ? 'METIS' : 'named'} dialect.`,
      dialect === 'metis' ? kahipCaveat(input.data) : null,
    ]),
  );
});
