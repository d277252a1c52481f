// Lengths are in twentieths of a point, and letter sizes in halves of one.
import type { IBorderOptions, IStylesOptions } from "docx";

const MARGIN = 1304;
const MUTED = "625F56";

/** A4. */
export const PAGE = {
  size: { width: 11906, height: 16838 },
  margin: { top: MARGIN, bottom: MARGIN, left: MARGIN, right: MARGIN },
};
export const TEXT_WIDTH = PAGE.size.width - 2 * MARGIN;
export const INDENT = 400;
export const LINE: IBorderOptions = { style: "single", size: 4, color: "BDB9AC" };

function heading(
  level: number,
  size: number,
  color = "24231F",
): NonNullable<IStylesOptions["default"]>["heading1"] {
  return {
    run: { size, color, bold: true },
    paragraph: {
      keepNext: true,
      outlineLevel: level - 1,
      spacing: { before: level < 3 ? 320 : 220, after: 80 },
    },
  };
}

/** Code and quotations have the style names that pandoc and Word know. */
export const STYLES: IStylesOptions = {
  default: {
    document: {
      run: { font: "Calibri", size: 22 },
      paragraph: { spacing: { after: 140, line: 264, lineRule: "auto" } },
    },
    heading1: heading(1, 38),
    heading2: heading(2, 24, "A3441F"),
    heading3: heading(3, 27),
    heading4: heading(4, 24),
    heading5: heading(5, 22),
    heading6: heading(6, 22, MUTED),
  },

  paragraphStyles: [
    { id: "Normal", name: "Normal", quickFormat: true },
    { id: "Byline", name: "Byline", basedOn: "Normal", run: { color: MUTED } },
    { id: "Compact", name: "Compact", basedOn: "Normal", paragraph: { contextualSpacing: true } },
    {
      id: "TableText",
      name: "Table Text",
      basedOn: "Normal",
      paragraph: { spacing: { before: 30, after: 50 } },
    },
    {
      id: "AfterTable",
      name: "After Table",
      basedOn: "Normal",
      run: { size: 8 },
      paragraph: { spacing: { after: 60 } },
    },
    { id: "TOC1", name: "toc 1", basedOn: "Normal" },
    {
      id: "Quote",
      name: "Quote",
      basedOn: "Normal",
      paragraph: { border: { left: { ...LINE, size: 18, space: 8 } } },
    },
    {
      id: "SourceCode",
      name: "Source Code",
      basedOn: "Normal",
      paragraph: { shading: { fill: "F4F3EE" }, spacing: { line: 240, lineRule: "auto" } },
    },
  ],

  characterStyles: [{ id: "VerbatimChar", name: "Verbatim Char", run: { font: "Consolas", size: 18 } }],
};
