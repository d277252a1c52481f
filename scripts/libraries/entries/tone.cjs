module.exports = { ...require("tone/build/esm/index.js") };
