module.exports = globalThis.$ = require("jquery");
