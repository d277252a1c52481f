// Builds the search index's segments. lib/search/indexer.ts drives it.
export { inputRoom } from "./input.ts";
export { listWords, noteWords, startWords } from "./index/common_words.ts";
export { finishInverting, startInverting } from "./index/inverter.ts";
export { mergeBatch, openRun } from "./index/merge_runs.ts";
export { addChunk } from "./index/read_chunk.ts";
export { endShard } from "./index/shard_writer.ts";
export { writeRun, writeShards } from "./index/shards.ts";
