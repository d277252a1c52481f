const { marked } = require("marked");

// Old pages call `marked()` itself, and newer ones `marked.parse()`.
module.exports = Object.assign(marked, { marked });
