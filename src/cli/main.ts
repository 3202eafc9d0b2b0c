import { version } from '../../package.json';
import { likelyMeant, mentioned } from '../formats/text/wording';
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
  if (command && !args.some(isHelp)) await COMMANDS[command](args);
  else if (first === '--version') print(`${version}\n`);
  else if (command ?? (first === 'help' || isHelp(first))) print(helpOn(command ?? toCommand(args[0])));
  else {
    const meant = likelyMeant(first, COMMAND_NAMES);
    const advice = meant ? `Did you mean "${meant}"?` : `Choose from ${COMMAND_NAMES.join(', ')}.`;
    throw new UsageError(`There is no command ${mentioned(first)}. ${advice}`);
  }
}

function helpOn(command: CommandName | undefined): string {
  return command ? COMMAND_HELP[command] : GENERAL_HELP;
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
