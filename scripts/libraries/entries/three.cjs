module.exports = {
  ...require("../node_modules/three/build/three.module.js"),
  ...require("three/addons/controls/OrbitControls.js"),
  ...require("three/addons/controls/PointerLockControls.js"),
  ...require("three/addons/renderers/CSS2DRenderer.js"),
};
