const { createElement, forwardRef, Fragment } = require("react");
const { clsx } = require("clsx");
const { Slot } = require("radix-ui");
const { twMerge } = require("tailwind-merge");

/** Joins class names. Of two that set the same property, the later stays. */
function cn(...names) {
  return twMerge(clsx(names));
}

/**
 * `Base` with classes, which may depend on its `variant` and `size`. `inside` gives its children from its
 * props, and `defaults` are props that a caller can override.
 */
function styled(Base, classes, { inside, defaults } = {}) {
  return forwardRef(({ className, variant, size, ...props }, ref) => {
    const own = typeof classes === "function" ? classes({ variant, size, ...props }) : classes;
    const all = { ...defaults, ...props, ref, className: cn(own, className) };
    if (inside) all.children = inside(props);
    if (typeof Base !== "string") return createElement(Base, all);

    const { asChild, ...attributes } = all;
    return createElement(asChild ? Slot.Root : Base, attributes);
  });
}

/** `Content` at the end of the page, over a backdrop. */
function modal(Portal, Content, Backdrop) {
  return forwardRef((props, ref) =>
    createElement(Portal, null, createElement(Backdrop), createElement(Content, { ...props, ref }))
  );
}

/** `Content` at the end of the page, where nothing clips it. */
function floating(Portal, Content) {
  return forwardRef((props, ref) => createElement(Portal, null, createElement(Content, { ...props, ref })));
}

const ICON_PATHS = { tick: "M4 12l5 5L20 7", down: "M6 9l6 6 6-6", cross: "M6 6l12 12M18 6L6 18" };

function icon(name) {
  const attributes = { viewBox: "0 0 24 24", fill: "none", stroke: "currentColor", strokeWidth: 2 };
  const path = createElement("path", { d: ICON_PATHS[name] });
  return createElement("svg", { ...attributes, className: "size-4 shrink-0", "aria-hidden": true }, path);
}

/** Several children as one. */
function row(...children) {
  return createElement(Fragment, null, ...children);
}

module.exports = { cn, floating, icon, modal, row, styled };
