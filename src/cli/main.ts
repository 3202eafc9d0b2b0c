import { version } from '../../package.json';
import { likelyMeant, mentioned } from '../formats/wording';
import { check } from './check';
import { convert } from './convert';
import { CommandError, UsageError } from './errors';
import { COMMAND_HELP, type CommandName, GENERAL_HELP } from './help';
import { print, warn } from './output';
import { solve } from './solve';
import { verify } from './verify';

const COMMANDS: Record<CommandName, (args: string[]) => Promise<void>> = { solve, verify, check, convert };
const COMMAND_NAMES = Object.keys(COMMANDS) as CommandName[];

const isHelp = (word: string): boolean => word === '--help' || word === '-h';
const toCommand = (word?: string): CommandName | undefined => COMMAND_NAMES.find((name) => name === word);

async function dispatch(words: string[]): Promise<void> {
  if (words.length === 0) throw new UsageError(`Expected a command.\n\n${GENERAL_HELP}`);
  const [first, ...args] = words;
  const command = toCommand(first);
  if (command) return args.some(isHelp) ? print(COMMAND_HELP[command]) : COMMANDS[command](args);
  if (first === '--version') return print(`${version}\n`);
  if (first === 'help' || isHelp(first)) {
    const topic = toCommand(args[0]);
    return print(topic ? COMMAND_HELP[topic] : GENERAL_HELP);
  }
  const meant = likelyMeant(first, COMMAND_NAMES);
  throw new UsageError(
    `There is no command ${mentioned(first)}. ${meant ? `Did you mean "${meant}"?` : `Choose from ${COMMAND_NAMES.join(', ')}.`}`,
  );
}

function report(error: unknown, command: CommandName | undefined): number {
  if (error instanceof UsageError) {
    warn(`evenpart: ${error.message.trimEnd()}\n${command ? `See "evenpart ${command} --help".\n` : ''}`);
    return 2;
  }
  if (!(error instanceof CommandError)) warn(`evenpart: internal error: ${(error as Error).stack ?? String(error)}\n`);
  else if (error.message) warn(`evenpart: ${error.message}\n`);
  return 1;
}

const words = process.argv.slice(2);
dispatch(words).catch((error: unknown) => (process.exitCode = report(error, toCommand(words[0]))));
