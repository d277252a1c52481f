/** A problem that the person can act on. Its message names what failed and why, and is shown as it is. */
export class Failure extends Error {
  /** Always `"Failure"`. */
  override name = "Failure";
}

/** The command line asks for something that makes no sense. */
export class UsageError extends Failure {}

/** A failure that every later item would meet too, so the run stops. */
export class Halt extends Failure {}

const DISK_FULL = "the disk is full";

const PLAIN_CAUSES: [RegExp, string][] = [
  [/No space left|quota exceeded|not enough space/i, DISK_FULL],
  [/No such file|cannot find the (file|path)/i, "there is no such file or folder"],
  [/Permission denied|Access is denied/i, "permission denied"],
  [/Read-only file system/i, "the disk is read-only"],
  [/Is a directory/i, "it is a folder"],
  [/Not a directory|File exists/i, "a file stands where a folder is needed"],
  [/Maximum call stack/i, "it is nested too deeply"],
];

/** The cause of an error in plain words, without system codes. */
export function causeOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof Failure) return message;
  return PLAIN_CAUSES.find(([pattern]) => pattern.test(message))?.[1] ??
    message.replace(/ \(os error \d+\).*/s, "");
}

export function cannotWrite(path: string, error: unknown): Failure {
  const cause = causeOf(error);
  const message = `Cannot write "${path}": ${cause}.`;
  return cause === DISK_FULL
    ? new Halt(`${message} Make room and run again: the work goes on where it stopped.`)
    : new Failure(message);
}

/** Where problems go that do not stop the work. Each message is one whole sentence or more. */
export interface Report {
  /** Something to know, though nothing is lost. */
  warn(message: string): void;
  /** Something could not be read or written; `isConversation` when it is one whose id is unknown. */
  fail(message: string, isConversation?: boolean): void;
  /** How much of the input has been read, from 0 to 1; NaN when its size is unknown. */
  progress?(fraction: number): void;
}
