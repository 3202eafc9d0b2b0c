import { type Flags, type FlagValues, parseArguments } from './arguments';
import { listExamples, listFlags } from './help';

export interface Command {
  readonly help: () => string;
  readonly run: (args: string[]) => Promise<void>;
}

interface Definition<Table> {
  readonly name: string;
  readonly operands: readonly string[];
  readonly description: string;
  readonly flags: Table;
  /** Each job, with the arguments that do it. */
  readonly examples: Readonly<Record<string, string>>;
}

/** The same table of flags is parsed and listed in the help. */
export function defineCommand<Table extends Flags>(
  { name, operands, description, flags, examples }: Definition<Table>,
  run: (files: string[], values: FlagValues<Table>) => Promise<void>,
): Command {
  return {
    help: () =>
      `Usage: evenpart ${name} ${operands.join(' ')} [options]\n\n${listExamples(name, examples)}\n${description}\n${listFlags(flags)}`,
    run(args) {
      const { files, values } = parseArguments(args, operands, flags);
      return run(files, values);
    },
  };
}
