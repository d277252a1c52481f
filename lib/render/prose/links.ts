import { type Content, escapeHtml, Html, markup } from "../../../templates/html.ts";

const LIVE = /^(?:https?:\/\/|mailto:)/i;

/** Wraps markup in a link if its scheme is safe; any other destination is only named in a tooltip. */
export function linkSource(url: string, label: string, title = ""): string {
  if (!LIVE.test(url)) {
    return `<span class="unlinked" title="${escapeHtml(title ? `${title} (${url})` : url)}">${label}</span>`;
  }
  return `<a href="${escapeHtml(url)}"${title && ` title="${escapeHtml(title)}"`}>${label}</a>`;
}

/** A link that is live only for http, https and mailto. Otherwise text, with the destination in its title. */
export function link(url: string, label: Content): Html {
  return new Html(linkSource(url.trim(), markup`${label}`.source));
}
