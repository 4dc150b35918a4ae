/** A failure whose message is all that the user needs, so it is printed with no stack. */
export class CommandError extends Error {}
