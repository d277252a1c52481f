module.exports = require("mermaid").default;
