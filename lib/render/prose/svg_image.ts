import { toBytes } from "../../base/strings.ts";
import { type Html, markup } from "../../../templates/html.ts";

/** SVG text as an image, in which scripts do not run and nothing is fetched. */
export function svgImage(svg: string, alt: string): Html {
  const whole = /<svg[^>]*\sxmlns=/.test(svg)
    ? svg
    : svg.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"');
  return markup`<img class="drawing" alt="${alt}" src="data:image/svg+xml;base64,${
    toBytes(whole).toBase64()
  }">`;
}
