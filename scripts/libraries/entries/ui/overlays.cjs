const { createElement: h } = require("react");
const { AlertDialog, Dialog, DropdownMenu, HoverCard, Popover, Tooltip } = require("radix-ui");
const { buttonVariants } = require("./inputs.cjs");
const { floating, icon, modal, row, styled } = require("./styled.cjs");

const PANEL = "z-50 rounded-md border bg-popover text-popover-foreground shadow-md";
const BESIDE = { defaults: { sideOffset: 4 } };
const MODAL = "fixed z-50 overflow-auto border bg-background p-6 shadow-lg";
const CENTRED =
  "left-1/2 top-1/2 grid max-h-screen w-full max-w-lg -translate-x-1/2 -translate-y-1/2 gap-4 rounded-lg";
const MENU_ITEM = "flex cursor-default items-center rounded px-2 py-1.5 text-sm outline-none focus:bg-accent";

const SHEET_SIDES = {
  top: "inset-x-0 top-0",
  bottom: "inset-x-0 bottom-0",
  left: "inset-y-0 left-0 w-3/4 max-w-sm",
  right: "inset-y-0 right-0 w-3/4 max-w-sm",
};

function withCloseButton({ children }) {
  const button = { className: "absolute right-4 top-4 opacity-70", "aria-label": "Close" };
  return row(children, h(Dialog.Close, button, icon("cross")));
}

/** The parts that every kind of dialog has, each named `name` and then its role. */
function dialogParts(name, Primitive, Content) {
  const Backdrop = styled(Primitive.Overlay, "fixed inset-0 z-50 bg-black/70");
  return {
    [name]: Primitive.Root,
    [`${name}Trigger`]: Primitive.Trigger,
    [`${name}Close`]: Primitive.Close ?? Primitive.Cancel,
    [`${name}Content`]: modal(Primitive.Portal, Content, Backdrop),
    [`${name}Header`]: styled("div", "flex flex-col gap-1.5"),
    [`${name}Footer`]: styled("div", "flex justify-end gap-2"),
    [`${name}Title`]: styled(Primitive.Title, "text-lg font-semibold"),
    [`${name}Description`]: styled(Primitive.Description, "text-sm text-muted-foreground"),
  };
}

/** The same for a panel that opens beside its trigger. */
function panelParts(name, Primitive, classes) {
  return {
    [name]: Primitive.Root,
    [`${name}Trigger`]: Primitive.Trigger,
    [`${name}Content`]: floating(Primitive.Portal, styled(Primitive.Content, [PANEL, classes], BESIDE)),
  };
}

function sheet(defaultSide) {
  return styled(Dialog.Content, ({ side = defaultSide }) => [MODAL, SHEET_SIDES[side]], {
    inside: withCloseButton,
  });
}

function tickedItem(Item) {
  const tick = h(DropdownMenu.ItemIndicator, { className: "absolute left-2" }, icon("tick"));
  return styled(Item, [MENU_ITEM, "relative pl-8"], { inside: ({ children }) => row(tick, children) });
}

module.exports = {
  ...dialogParts("Dialog", Dialog, styled(Dialog.Content, [MODAL, CENTRED], { inside: withCloseButton })),
  ...dialogParts("Sheet", Dialog, sheet("right")),
  ...dialogParts("Drawer", Dialog, sheet("bottom")),

  ...dialogParts("AlertDialog", AlertDialog, styled(AlertDialog.Content, [MODAL, CENTRED])),
  AlertDialogAction: styled(AlertDialog.Action, buttonVariants),
  AlertDialogCancel: styled(AlertDialog.Cancel, buttonVariants({ variant: "outline" })),

  ...panelParts("DropdownMenu", DropdownMenu, "min-w-32 p-1"),
  DropdownMenuGroup: DropdownMenu.Group,
  DropdownMenuItem: styled(DropdownMenu.Item, MENU_ITEM),
  DropdownMenuCheckboxItem: tickedItem(DropdownMenu.CheckboxItem),
  DropdownMenuRadioGroup: DropdownMenu.RadioGroup,
  DropdownMenuRadioItem: tickedItem(DropdownMenu.RadioItem),
  DropdownMenuLabel: styled(DropdownMenu.Label, "px-2 py-1.5 text-sm font-semibold"),
  DropdownMenuSeparator: styled(DropdownMenu.Separator, "my-1 h-px bg-muted"),

  ...panelParts("HoverCard", HoverCard, "w-64 p-4"),
  ...panelParts("Popover", Popover, "w-72 p-4"),

  ...panelParts("Tooltip", Tooltip, "px-3 py-1.5 text-sm"),
  Tooltip: (props) => h(Tooltip.Provider, null, h(Tooltip.Root, props)),
  TooltipProvider: Tooltip.Provider,
};
