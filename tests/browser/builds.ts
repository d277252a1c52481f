import { chat, claude, tool } from "../support/exports.ts";

export const OUTPUTS = "/mnt/user-data/outputs";

/** A chat that writes `files`, runs `command` beside them, and hands `name` over. */
export const buildChat = (number: number, name: string, command: string, files: Record<string, string>) =>
  chat(number, name, [claude([
    ...Object.entries(files).flatMap(([path, file_text]) =>
      tool("create_file", { path: `/home/claude/${path}`, file_text })
    ),
    ...tool(
      "bash_tool",
      { command: `cd /home/claude && ${command}` },
      '{"returncode": 0, "stdout": "", "stderr": ""}',
    ),
    ...tool("present_files", { filepaths: [`${OUTPUTS}/${name}`] }),
  ])]);

const shell = (command: string) =>
  tool(
    "bash_tool",
    { command: `cd /home/claude && ${command}` },
    '{"returncode": 0, "stdout": "", "stderr": ""}',
  );
const editPart = (part: string, old_str: string, new_str: string) =>
  tool("str_replace", { path: `/home/claude/parts/word/${part}.xml`, old_str, new_str });

const UNPACKED = chat(6, "Edited.docx", [claude([
  ...tool("create_file", {
    path: "/home/claude/make.js",
    file_text: `const { Document, Packer, Paragraph } = require("docx");
      const doc = new Document({ sections: [{ children: [new Paragraph("Jo's “Medlar”")] }] });
      Packer.toBuffer(doc).then((bytes) => require("fs").writeFileSync("first.docx", bytes));`,
  }),
  ...shell("node make.js && python /mnt/skills/public/docx/scripts/office/unpack.py first.docx parts/"),
  ...editPart("document", "Jo's &#x201C;Medlar&#x201D;</w:t>\n      </w:r>", "Pear</w:t>\n      </w:r>"),
  ...editPart("document", "Pear", "Quince"),
  ...editPart("document", "Quince</w:t>", 'Plum</w:t><w:drawing r:embed="rId99"/>'),
  ...editPart("absent", "a", "b"),
  ...shell(`python /mnt/skills/public/docx/scripts/office/pack.py parts/ ${OUTPUTS}/Edited.docx`),
  ...tool("present_files", { filepaths: [`${OUTPUTS}/Edited.docx`] }),
])]);

/** Each has "Quince" in the member of the zip that is named beside it. */
export const DOCUMENTS = [
  [
    "word/document.xml",
    buildChat(1, "Orchard.docx", "node make.js Quince && cp out/o.docx " + OUTPUTS + "/Orchard.docx", {
      "words.js": "exports.title = (fruit) => `${fruit} trees`;",
      "make.js": `#!/usr/bin/env node
      const fs = require("fs"), path = require("path");
      const { Document, ImageRun, Packer, Paragraph } = require("/usr/lib/node_modules/docx");
      const { title } = require("./words");
      const data = fs.readFileSync("/mnt/user-data/uploads/logo.png");
      const logo = new ImageRun({ type: "png", data, transformation: { width: 240, height: 160 } });
      const children = [new Paragraph(title(process.argv[2])), new Paragraph({ children: [logo] })];
      if (require.main === module) Packer.toBuffer(new Document({ sections: [{ children }] })).then((buffer) => {
        fs.mkdirSync(path.join(__dirname, "out"), { recursive: true });
        fs.writeFileSync("out/o.docx", buffer);
        console.log(fs.statSync("out/o.docx").size);
        process.exit(0);
      });`,
    }),
  ],
  [
    "word/document.xml",
    buildChat(2, "Module.docx", "node make.mjs", {
      "fruit.json": '{ "name": "Medlar" }',
      "make.mjs": `import { Document, Packer, Paragraph } from "docx";
import { readFile, writeFile } from "node:fs/promises";
import path from "path";
import { createRequire } from "module";
import { fileURLToPath } from "url";
const require = createRequire(import.meta.url);
const __dirname = path.dirname(fileURLToPath(import.meta.url));
const { name } = JSON.parse(await readFile(path.join(__dirname, "fruit.json"), "utf8"));
const doc = new Document({ sections: [{ children: [new Paragraph(name)] }] });
await writeFile("${OUTPUTS}/Module.docx", await Packer.toBuffer(doc));
const zip = await require("jszip").loadAsync(await readFile("${OUTPUTS}/Module.docx"));
zip.file("word/document.xml", (await zip.file("word/document.xml").async("string")).replace("Medlar", "Quince"));
await writeFile("${OUTPUTS}/Module.docx", await zip.generateAsync({ type: "nodebuffer" }));`,
    }),
  ],
  [
    "ppt/slides/slide1.xml",
    buildChat(3, "Deck.pptx", "node deck.js", {
      "deck.js": `const pptxgen = require("pptxgenjs"), sharp = require("sharp"), React = require("react");
      const ReactDOMServer = require("react-dom/server");
      const { FaLeaf } = require("react-icons/fa"), { MdPark } = require("react-icons/md");
      async function icon(Icon) {
        const svg = ReactDOMServer.renderToStaticMarkup(React.createElement(Icon, { color: "#286", size: "256" }));
        return "image/png;base64," + (await sharp(Buffer.from(svg)).png().toBuffer()).toString("base64");
      }
      (async () => {
        const deck = new pptxgen(), slide = deck.addSlide();
        slide.addText("Quince", { x: 1, y: 0.5, w: 5, h: 1, fontSize: 36 });
        slide.addImage({ data: await icon(FaLeaf), x: 1, y: 2, w: 1, h: 1 });
        slide.addImage({ data: await icon(MdPark), x: 2, y: 2, w: 1, h: 1 });
        slide.addImage({ path: "tree.jpg", x: 4, y: 2, w: 3, h: 2 });
        slide.addChart(deck.charts.BAR, [{ name: "kg", labels: ["a"], values: [4] }], { x: 7, y: 2, w: 2, h: 2 });
        await deck.writeFile({ fileName: "${OUTPUTS}/Deck.pptx" });
      })().catch(console.error);`,
    }),
  ],
  [
    "xl/sharedStrings.xml",
    buildChat(4, "Crop.xlsx", "npx tsx crop.ts", {
      "crop.ts": `import ExcelJS from "exceljs";
      const book = new ExcelJS.Workbook(), row: [string, number] = ["Quince", 36];
      const sheet = book.addWorksheet("Crop");
      sheet.addRow(row);
      sheet.addImage(book.addImage({ filename: "logo.png", extension: "png" }), "B3:D9");
      book.xlsx.writeFile("${OUTPUTS}/Crop.xlsx");`,
    }),
  ],
  [
    "xl/worksheets/sheet1.xml",
    buildChat(5, "Sheet.xlsx", "node sheet.js", {
      "sheet.js": `const XLSX = require("xlsx"), book = XLSX.utils.book_new();
      XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet([["Quince", 36]]), "Crop");
      XLSX.writeFile(book, "${OUTPUTS}/Sheet.xlsx");`,
    }),
  ],
  ["word/document.xml", UNPACKED],
  [
    "word/document.xml",
    buildChat(7, "Quiz.docx", "node quiz.js && KEY=1 node quiz.js", {
      "quiz.js": `const { Document, ImageRun, Packer, Paragraph } = require("docx"), fs = require("fs");
      const data = fs.readFileSync("tree.jpg"), transformation = require("image-size").imageSize(data);
      const picture = new Paragraph({ children: [new ImageRun({ type: "jpg", data, transformation })] });
      const children = [new Paragraph(process.env.KEY ? "Medlar" : "Quince"), picture];
      Packer.toBuffer(new Document({ sections: [{ children }] }))
        .then((bytes) => fs.writeFileSync(\`${OUTPUTS}/Quiz\${process.env.KEY ? "_key" : ""}.docx\`, bytes));`,
    }),
  ],
] as const;
