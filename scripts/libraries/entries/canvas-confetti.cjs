const { create, shapeFromPath, shapeFromText } = require("canvas-confetti").default;

// The default instance draws in a worker, which throws when its frame changes size.
module.exports = Object.assign(create(null, { resize: true }), { create, shapeFromPath, shapeFromText });
