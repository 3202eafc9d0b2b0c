/** Exit 2: the command was typed wrongly. */
export class UsageError extends Error {}

/** Exit 1: bad input, no possible partition or a failed check. Without a message, the cause is printed already. */
export class CommandError extends Error {}
