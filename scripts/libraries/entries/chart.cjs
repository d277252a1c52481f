// This build has every chart type registered, and every export as a property of the class.
module.exports = require("../node_modules/chart.js/dist/chart.umd.js");
