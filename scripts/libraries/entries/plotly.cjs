module.exports = require("plotly.js-cartesian-dist-min");
