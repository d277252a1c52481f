/** A file for the archive. */
export interface OutputFile {
  /** From the archive's root, with forward slashes. */
  path: string;
  /** Text is written as UTF-8. */
  content: string | Uint8Array;
}
