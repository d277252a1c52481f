const MB = 2 ** 20;

/** Bounds far above real use, past which input is refused or shown plainly. docs/command-line.md lists them. */
export const LIMITS = {
  conversationBytes: 256 * MB,
  jsonDepth: 500,
  unzippedBytes: 64 * 1024 * MB,
  /** Real exports shrink about fivefold; deflate's ceiling, which zip bombs reach, is about 1,030. */
  zipRatio: 500,
  zipRatioFromBytes: 256 * MB,
  zipNesting: 3,
  markdownCharacters: 2_000_000,
  markdownDepth: 100,
  highlightCharacters: 100_000,
  diagramCharacters: 20_000,
  renderMilliseconds: 3000,
  patternMilliseconds: 2000,
} as const;
