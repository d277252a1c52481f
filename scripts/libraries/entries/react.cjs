module.exports = { ...require("react"), ...require("react/jsx-runtime") };
