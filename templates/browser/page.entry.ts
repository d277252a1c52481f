/// <reference lib="dom" />
import { addBranchSwitches } from "./page/branches.ts";
import { colourCode } from "./page/colours.ts";
import { addCopyButtons } from "./page/copy.ts";
import { showHits } from "./page/hits.ts";
import { watchLongPrompts } from "./page/long_prompts.ts";
import { addNeighbours } from "./page/neighbours.ts";
import { addPagePicker } from "./topics/page_picker.ts";
import { addOutline } from "./page/outline.ts";
import { followLinks } from "./page/reveal.ts";
import { addRunButtons } from "./page/run.ts";
import { saveActiveFiles } from "./page/save.ts";
import { addShareMenu } from "./page/share_menu.ts";

saveActiveFiles();
addBranchSwitches();
addShareMenu();
addCopyButtons();
watchLongPrompts();
addRunButtons();
addNeighbours();
addPagePicker();
addOutline();
followLinks();
showHits();
colourCode();
