/// <reference lib="dom" />
// For a page that stands alone. An archive's pages have this in page.js.
import { drawDiagramsSoon } from "./page/diagrams.ts";

drawDiagramsSoon();
