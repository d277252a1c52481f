module.exports = { ...require("../node_modules/docx/dist/index.mjs") };
