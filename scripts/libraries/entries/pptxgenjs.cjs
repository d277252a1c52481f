module.exports = require("../node_modules/pptxgenjs/dist/pptxgen.es.js").default;
