import { type Flags, type FlagValues, parseArguments } from './arguments';
import { listFlags } from './help';

export interface Command {
  readonly help: () => string;
  readonly run: (args: string[]) => Promise<void>;
}

interface Definition<Table> {
  readonly name: string;
  readonly operands: readonly string[];
  readonly description: string;
  readonly flags: Table;
  readonly example: string;
}

/** The same table of flags is parsed and listed in the help. */
export function defineCommand<Table extends Flags>(
  { name, operands, description, flags, example }: Definition<Table>,
  run: (files: string[], values: FlagValues<Table>) => Promise<void>,
): Command {
  return {
    help: () =>
      `Usage: evenpart ${name} ${operands.join(' ')} [options]\n\n${description}\n\n${listFlags(flags)}\nExample: evenpart ${name} ${example}\n`,
    run(args) {
      const { files, values } = parseArguments(args, operands, flags);
      return run(files, values);
    },
  };
}
