/** Makes text safe between tags only. */
export function escapeElementText(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

/** Makes text safe between tags and inside double-quoted attributes. */
export function escapeHtml(text: string): string {
  // On long text, four searches for one character each are quicker than one search for any of four.
  if (text.length < 200 && !/[&<>"]/.test(text)) return text;
  return escapeElementText(text).replaceAll('"', "&quot;");
}
