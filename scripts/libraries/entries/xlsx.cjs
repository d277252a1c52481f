module.exports = { ...require("xlsx/xlsx.mjs") };
