require("chartjs-adapter-date-fns");
require("chart.js").register(require("chartjs-plugin-annotation").default);

// Unlike the other two, the labels plugin waits for a page to register it.
module.exports = require("chartjs-plugin-datalabels").default;
