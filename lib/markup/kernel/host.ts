// The functions that ../text_kernel.ts provides to this kernel.

export declare function isSpace(code: u32): bool;

/** Whether a character is punctuation or a symbol. */
export declare function isPunctuation(code: u32): bool;
