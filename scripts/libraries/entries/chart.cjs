const { default: Chart, ...parts } = require("chart.js/auto");

// A script tag, a default import and named imports must all find what they expect.
for (const [name, part] of Object.entries(parts)) if (!(name in Chart)) Chart[name] = part;
module.exports = Object.assign(Chart, { helpers: { ...require("chart.js/helpers") } });
