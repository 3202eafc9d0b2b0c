import { kahipCaveat } from '../formats/dialects/metis/write';
import { writeGraph } from '../formats/dialects/writeGraph';
import type { GraphData } from '../formats/graphData';
import { type SavedGraph, saveGraph } from '../formats/files/saveGraph';
import { formatOfExtension } from '../formats/detection/detect';
import { splitFileName } from '../formats/detection/formats';
import { listed } from '../formats/text/wording';
import { STANDARD_STREAM } from '../library/files';
import { withRules } from '../library/rules';
import { RULES } from '../problem/options';
import { READING } from '../problem/readingOptions';
import { oneOf } from '../problem/valueTypes';
import { defineCommand } from './command';
import { describeGraph } from './describe';
import { usageError } from './errors';
import { checkOutputs, filesBeside, openInput, refuseToOverwrite, saving, showDiagnostics } from './files';
import { asLines, print, warn } from './output';

const DEFINITION = {
  name: 'convert',
  operands: ['IN', 'OUT'],
  description: `Writes any graph as a .graph file, with the rules as its directives, and reports what was
dropped. Attributes go to OUT.data.csv, shapes to OUT.shapes.json, and the coordinates of a
METIS file to OUT.xyz.`,
  flags: {
    to: {
      flag: 'to',
      placeholder: 'metis|named',
      help: 'the dialect (default: named if the vertices have names, else metis)',
      type: oneOf(['metis', 'named'] as const),
    },
    ...READING,
    ...RULES,
  },
  examples: { 'A map as a graph': 'iowa.zip iowa.graph --weight TOTPOP' },
};

export const convert = defineCommand(DEFINITION, async ([source, target], values) => {
  const { stem, extension } = splitFileName(target);
  if (formatOfExtension(extension) || /\.gz$/i.test(target)) {
    throw usageError(`convert writes .graph files, and ${target} is named as another format. Try ${stem}.graph.`);
  }
  checkOutputs([target], [source, values.data]);
  const { input, warnings } = withRules(await openInput(source, values), values);
  showDiagnostics(source, warnings);
  const { data } = input;
  const dialect = values.to ?? (data.names ? 'named' : 'metis');
  const inputs = [source, values.data, ...filesBeside(input)];
  const { paths, notes } =
    target === STANDARD_STREAM
      ? printGraph(data, dialect)
      : saving(() => saveGraph(target, data, dialect, (path) => refuseToOverwrite(inputs, path)));
  // The result is the file, which may itself be standard output.
  warn(
    asLines([
      describeGraph(input, data),
      `Wrote ${listed(paths, 'and')} in the ${dialect === 'metis' ? 'METIS' : 'named'} dialect.`,
      ...notes,
      dialect === 'metis' ? kahipCaveat(data) : null,
    ]),
  );
});

function printGraph(data: GraphData, dialect: 'metis' | 'named'): SavedGraph {
  print(writeGraph(data, dialect));
  const isAlone =
    !data.shapes && !data.attributes?.length && !(dialect === 'metis' && (data.coordinates ?? data.edgeIds));
  const what = `the graph${isAlone ? '' : ', without the files that would lie beside it,'} to standard output`;
  return { paths: [what], notes: [] };
}
