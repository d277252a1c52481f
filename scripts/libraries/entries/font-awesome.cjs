exports.stylesheet = [
  require("@fortawesome/fontawesome-free/css/fontawesome.min.css"),
  require("@fortawesome/fontawesome-free/css/brands.min.css"),
  require("@fortawesome/fontawesome-free/css/regular.min.css"),
  require("@fortawesome/fontawesome-free/css/solid.min.css"),
].join("\n");
