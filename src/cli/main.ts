import { version } from '../../package.json';
import { likelyMeant, mentioned } from '../formats/text/wording';
import { BAD_OPTION, EvenpartError } from '../library/errors';
import { check } from './check';
import { convert } from './convert';
import { CommandError, usageError } from './errors';
import { showDiagnostics } from './files';
import { GENERAL_HELP } from './help';
import { asLines, print, warn } from './output';
import { score } from './score';
import { solve } from './solve';
import { verify } from './verify';

const COMMANDS = { solve, score, verify, check, convert };
type CommandName = keyof typeof COMMANDS;
const COMMAND_NAMES = Object.keys(COMMANDS) as CommandName[];

const isHelp = (word: string): boolean => word === '--help' || word === '-h';
const toCommand = (word?: string): CommandName | undefined => COMMAND_NAMES.find((name) => name === word);

async function dispatch(words: string[]): Promise<void> {
  if (words.length === 0) throw usageError(`Expected a command.\n\n${GENERAL_HELP}`);
  const [first, ...args] = words;
  const command = toCommand(first);
  if (command && !args.some(isHelp)) await COMMANDS[command].run(args);
  else if (first === '--version') print(`${version}\n`);
  else if (command ?? (first === 'help' || isHelp(first))) print(helpOn(command ?? toCommand(args[0])));
  else {
    const meant = likelyMeant(first, COMMAND_NAMES);
    const advice = meant ? `Did you mean "${meant}"?` : `Choose from ${COMMAND_NAMES.join(', ')}.`;
    throw usageError(`There is no command ${mentioned(first)}. ${advice}`);
  }
}

function helpOn(command: CommandName | undefined): string {
  return command ? COMMANDS[command].help() : GENERAL_HELP;
}

/** Rules that conflict are bad input if the file has them, and bad usage if the flags do. */
function isMisuse({ code, diagnostics }: EvenpartError): boolean {
  return code === BAD_OPTION || (code === 'conflicting-rules' && diagnostics.length === 0);
}

function report(error: unknown, command: CommandName | undefined): number {
  if (error instanceof EvenpartError && isMisuse(error)) {
    warn(`evenpart: ${error.message.trimEnd()}\n${command ? `See "evenpart ${command} --help".\n` : ''}`);
    return 2;
  }
  if (error instanceof EvenpartError && error.diagnostics.length > 0) showDiagnostics(error.file, error.diagnostics);
  else if (!(error instanceof CommandError || error instanceof EvenpartError))
    warn(`evenpart: internal error: ${(error as Error).stack ?? String(error)}\n`);
  else if (error.message) warn(asLines([`evenpart: ${error.message}${'code' in error ? ` [${error.code}]` : ''}`]));
  return 1;
}

const words = process.argv.slice(2);
dispatch(words).catch((error: unknown) => (process.exitCode = report(error, toCommand(words[0]))));
