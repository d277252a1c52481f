// Tailwind 3 for a live page, as cdn.tailwindcss.com serves it. Version 4 would restyle what was written for 3.
globalThis.process ??= { env: {}, versions: {} };

const postcss = require("postcss");
const processFeatures = require("tailwindcss/lib/processTailwindFeatures").default;
const resolveConfig = require("tailwindcss/lib/public/resolve-config").default;

const LAYERS = "@tailwind base; @tailwind components; @tailwind utilities;";

const sheet = document.createElement("style");
const classes = new Set();
let config = {};
let compiledInput = "";

function compile(css) {
  const content = [{ content: [...classes].join(" "), extension: "html" }];
  const resolved = resolveConfig({ ...config, content: ["page"], plugins: [] });
  const plugin = processFeatures(({ createContext }) => () => createContext(resolved, content));
  return postcss([plugin]).process(css, { from: undefined });
}

async function update() {
  for (const element of document.querySelectorAll("[class]")) {
    for (const name of element.classList) classes.add(name);
  }
  const ownStyles = [...document.querySelectorAll("style[type='text/tailwindcss']")];
  const css = LAYERS + ownStyles.map((style) => style.textContent).join("\n");

  const input = `${classes.size} ${css} ${JSON.stringify(config)}`;
  if (input === compiledInput) return;
  compiledInput = input;

  const result = await compile(css);
  if (input !== compiledInput) return;
  sheet.textContent = result.css;
  if (!sheet.isConnected) document.head.append(sheet);
}

function start() {
  new MutationObserver(update).observe(document, {
    subtree: true,
    childList: true,
    attributeFilter: ["class"],
  });
  update();
}

if (document.readyState === "loading") document.addEventListener("readystatechange", start, { once: true });
else start();

module.exports = {
  colors: require("tailwindcss/lib/public/colors").default,
  defaultTheme: require("tailwindcss/lib/public/default-theme").default,
  get config() {
    return config;
  },
  set config(value) {
    config = value;
    if (document.readyState !== "loading") update();
  },
};
