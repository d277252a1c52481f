// What lib/search/indexer.ts does for this kernel.

/** Writes each unit that a character folds to as a 32-bit number, its class in the upper half. Gives how many. */
export declare function foldCharacter(code: u32, to: usize): u32;

/** Takes a finished shard's lines. */
export declare function takeShard(start: usize, length: usize): void;

/** Takes the term that the next shard starts at. */
export declare function takeKey(start: usize, length: usize): void;

/** Puts a run's next shard in the input and gives its length, or -1 when there is none. */
export declare function nextShard(run: i32): i32;

/** Takes the list of common words. */
export declare function takeWords(start: usize, length: usize): void;
