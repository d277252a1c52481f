module.exports = {
  ...require("bootstrap"),
  stylesheet: require("bootstrap/dist/css/bootstrap.min.css"),
};
