/** Where problems go that do not stop the work. Each message is one whole sentence or more. */
export interface Report {
  /** Something to know, though nothing is lost. */
  warn(message: string): void;
  /** Something could not be read or written; `isConversation` when it is one whose id is unknown. */
  fail(message: string, isConversation?: boolean): void;
  /** How much of the input has been read, from 0 to 1; NaN when its size is unknown. */
  progress?(fraction: number): void;
}
