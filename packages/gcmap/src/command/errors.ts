/** A fault in the user's files or flags: it ends the command with its message, and no stack. */
export class UsageError extends Error {}

/** A cell that makes its row unusable. The other rows go on. */
export class BadCell extends Error {}
