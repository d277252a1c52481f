import { Buffer } from "node:buffer";

/** Node's types leave out `utf8Write`, which is twice as quick as `write` on wide strings. */
type Utf8Buffer = Buffer<ArrayBuffer> & { utf8Write(text: string, offset: number): number };

/** Shorter pieces are joined first, as each call of the encoder costs about as much as this many characters. */
const WORTH_A_CALL = 200;
const KEPT_BYTES = 8 << 20;
let scratch = Buffer.alloc(0);

/**
 * The UTF-8 of the pieces that `produce` hands over. Joining them first is several times slower: one
 * character outside Latin-1 doubles the width of the whole string, and takes it off the encoder's quick path.
 */
export function encodePieces(produce: (add: (piece: string) => void) => void): Uint8Array {
  let bytes = scratch;
  let length = 0;
  let short = "";
  const encode = (text: string): void => {
    const most = length + text.length * 3;
    if (most > bytes.length) {
      const larger = Buffer.alloc(most * 2);
      larger.set(bytes.subarray(0, length));
      bytes = larger;
    }
    length += (bytes as Utf8Buffer).utf8Write(text, length);
  };
  produce((piece) => {
    if (piece.length < WORTH_A_CALL && short.length < 16 * WORTH_A_CALL) return void (short += piece);
    if (short) encode(short);
    short = "";
    encode(piece);
  });
  encode(short);
  if (bytes.length <= KEPT_BYTES) scratch = bytes;
  return new Uint8Array(bytes.subarray(0, length));
}
