import { escapeHtml } from "../../markup/escape_html.ts";
import { type Content, Html, markup } from "../../markup/html.ts";
import { isLive } from "./live_url.ts";

/** Wraps markup in an element that only names the destination, in its tooltip. */
export function unlinkedHtml(url: string, label: string, title = ""): string {
  if (!url && !title) return label;
  return `<span class="unlinked" title="${escapeHtml(title ? `${title} (${url})` : url)}">${label}</span>`;
}

/** Wraps markup in a link if the destination's scheme is safe. */
export function linkHtml(url: string, label: string, title = ""): string {
  if (!isLive(url)) return unlinkedHtml(url, label, title);
  return `<a href="${escapeHtml(url)}"${title && ` title="${escapeHtml(title)}"`}>${label}</a>`;
}

/** A link that is live only for http, https and mailto. Otherwise text, with the destination in its title. */
export function link(url: string, label: Content): Html {
  return new Html(linkHtml(url.trim(), markup`${label}`.source));
}
