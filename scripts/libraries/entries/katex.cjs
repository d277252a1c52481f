globalThis.renderMathInElement = require("../node_modules/katex/dist/contrib/auto-render.mjs").default;

module.exports = {
  ...require("../node_modules/katex/dist/katex.mjs").default,
  stylesheet: require("katex/dist/katex.min.css"),
};
