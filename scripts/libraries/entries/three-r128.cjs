module.exports = {
  ...require("three-r128/build/three.module.js"),
  ...require("../node_modules/three-r128/examples/jsm/controls/OrbitControls.js"),
  ...require("../node_modules/three-r128/examples/jsm/controls/PointerLockControls.js"),
};
