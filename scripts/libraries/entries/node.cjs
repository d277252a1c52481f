module.exports = { Buffer: require("buffer").Buffer, path: require("path-browserify") };
