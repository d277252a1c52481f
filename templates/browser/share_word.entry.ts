// Apart from share.js, because the docx library is ten times its size.
import { writeWord } from "../../lib/share/word/writer.ts";

declare global {
  var declaudeWord: typeof writeWord;
}

globalThis.declaudeWord = writeWord;
