module.exports = require("canvas-confetti").default;
