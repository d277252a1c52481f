/** Whether an address from a chat may become a link: only http, https and mailto do. */
export function isLive(url: string): boolean {
  return /^(?:https?:\/\/|mailto:)/i.test(url);
}

/** Whether an address is that of one of the person's chats or projects. */
export function leadsToClaude(url: string): boolean {
  return /^https?:\/\/(?:www\.)?claude\.ai\/(?:chat|project)/i.test(url);
}
