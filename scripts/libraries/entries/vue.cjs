// This build can compile templates in the page.
module.exports = { ...require("vue/dist/vue.esm-browser.prod.js") };
