import { saveGraph } from '../formats/files/saveGraph';
import { formatOfExtension } from '../formats/import/detect';
import { splitFileName } from '../formats/import/formats';
import { listed } from '../formats/text/wording';
import { oneOf, parseArguments, WEIGHT } from './arguments';
import { describeGraph } from './describe';
import { UsageError } from './errors';
import { openInput, refuseToOverwrite, saving } from './files';
import { asLines, warn } from './output';

const OPTIONS = { to: oneOf(['metis', 'named'] as const), weight: WEIGHT };

export async function convert(args: string[]): Promise<void> {
  const { files, values } = parseArguments(args, ['IN', 'OUT'], OPTIONS);
  const [source, target] = files;
  const { stem, extension } = splitFileName(target);
  if (formatOfExtension(extension) || /\.gz$/i.test(target)) {
    throw new UsageError(`convert writes .graph files, and ${target} is named as another format. Try ${stem}.graph.`);
  }
  refuseToOverwrite(source, target);
  const input = await openInput(source, { weight: values.weight });
  const dialect = values.to ?? (input.data.names ? 'named' : 'metis');
  const written = saving(() => saveGraph(target, input.data, dialect));
  // The result is the file, which may itself be standard output.
  warn(
    asLines([
      describeGraph(input, input.data),
      `Wrote ${listed(written, 'and')} in the ${dialect === 'metis' ? 'METIS' : 'named'} dialect.`,
    ]),
  );
}
