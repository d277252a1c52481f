// Stands in for `@/components/ui/*`. shadcn/ui is no package, so these are our own parts under its names.
const { cn } = require("./ui/styled.cjs");

module.exports = {
  ...require("./ui/layout.cjs"),
  ...require("./ui/inputs.cjs"),
  ...require("./ui/overlays.cjs"),
  cn,
  clsx: cn,
  twMerge: cn,
  default: cn,
  __esModule: true,
};
