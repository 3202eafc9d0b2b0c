import { BAD_OPTION, EvenpartError } from '../library/errors';

/** Exit 2: the command was typed wrongly. */
export function usageError(message: string): EvenpartError {
  return new EvenpartError(BAD_OPTION, message);
}

/** Exit 1: a failed check, or output that could not be written. Without a message, the cause is printed already. */
export class CommandError extends Error {}
