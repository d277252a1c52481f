const lucide = require("lucide");

// As under a script tag, `createIcons` knows every icon without being given them.
module.exports = {
  ...lucide,
  createIcons: (options) => lucide.createIcons({ icons: lucide.icons, ...options }),
};
