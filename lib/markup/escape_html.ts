/** Makes text safe between tags and inside double-quoted attributes. */
export function escapeHtml(text: string): string {
  // On long text, four searches for one character each are quicker than one search for any of four.
  if (text.length < 200 && !/[&<>"]/.test(text)) return text;
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;")
    .replaceAll('"', "&quot;");
}
