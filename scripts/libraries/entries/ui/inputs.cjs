const { createElement: h } = require("react");
const { Checkbox, Label, RadioGroup, Select, Slider, Switch, Toggle, ToggleGroup } = require("radix-ui");
const { cn, floating, icon, row, styled } = require("./styled.cjs");

const DISABLED = "disabled:pointer-events-none disabled:opacity-50";
const FIELD = ["w-full rounded-md border border-input bg-background px-3 py-2 text-sm", DISABLED];

const BUTTONS = {
  default: "bg-primary text-primary-foreground hover:bg-primary/90",
  destructive: "bg-destructive text-destructive-foreground hover:bg-destructive/90",
  outline: "border border-input bg-background hover:bg-accent",
  secondary: "bg-secondary text-secondary-foreground hover:bg-secondary/80",
  ghost: "hover:bg-accent",
  link: "text-primary hover:underline",
};
const BUTTON_SIZES = { default: "h-10 px-4 py-2", sm: "h-9 px-3", lg: "h-11 px-8", icon: "h-10 w-10" };

function buttonVariants({ variant = "default", size = "default" } = {}) {
  const shape = "inline-flex items-center justify-center whitespace-nowrap rounded-md text-sm font-medium";
  return cn(shape, DISABLED, BUTTONS[variant], BUTTON_SIZES[size]);
}

function toggleClasses({ variant = "ghost", size }) {
  return [
    buttonVariants({ variant: variant === "default" ? "ghost" : variant, size }),
    "data-[state=on]:bg-accent",
  ];
}

function sliderParts({ value, defaultValue }) {
  const range = h(Slider.Range, { className: "absolute h-full rounded-full bg-primary" });
  const className = "block size-5 rounded-full border-2 border-primary bg-background";
  return row(
    h(Slider.Track, { className: "relative h-2 grow rounded-full bg-secondary" }, range),
    ...(value ?? defaultValue ?? [0]).map(() => h(Slider.Thumb, { className })),
  );
}

function switchThumb() {
  const className = "block size-5 rounded-full bg-background transition data-[state=checked]:translate-x-5";
  return h(Switch.Thumb, { className });
}

function selectItemParts({ children }) {
  const tick = h(Select.ItemIndicator, { className: "absolute left-2" }, icon("tick"));
  return row(tick, h(Select.ItemText, null, children));
}

const SelectList = styled(
  Select.Content,
  "z-50 max-h-80 min-w-[var(--radix-select-trigger-width)] rounded-md border bg-popover p-1 shadow-md",
  {
    defaults: { position: "popper", sideOffset: 4 },
    inside: ({ children }) => h(Select.Viewport, null, children),
  },
);

module.exports = {
  buttonVariants,
  Button: styled("button", buttonVariants),

  Checkbox: styled(Checkbox.Root, [
    "peer grid size-4 shrink-0 place-content-center rounded-sm border border-primary",
    "data-[state=checked]:bg-primary data-[state=checked]:text-primary-foreground",
    DISABLED,
  ], { inside: () => h(Checkbox.Indicator, null, icon("tick")) }),

  Input: styled("input", [FIELD, "flex h-10"]),
  Label: styled(Label.Root, "text-sm font-medium leading-none"),
  Textarea: styled("textarea", [FIELD, "flex min-h-20"]),

  RadioGroup: styled(RadioGroup.Root, "grid gap-2"),
  RadioGroupItem: styled(
    RadioGroup.Item,
    ["grid size-4 shrink-0 place-content-center rounded-full border border-primary", DISABLED],
    { inside: () => h(RadioGroup.Indicator, { className: "block size-2.5 rounded-full bg-primary" }) },
  ),

  Select: Select.Root,
  SelectGroup: Select.Group,
  SelectValue: Select.Value,
  SelectTrigger: styled(Select.Trigger, [FIELD, "flex h-10 items-center justify-between gap-2"], {
    inside: ({ children }) => row(children, icon("down")),
  }),
  SelectContent: floating(Select.Portal, SelectList),
  SelectItem: styled(
    Select.Item,
    "relative flex cursor-default items-center rounded py-1.5 pl-8 pr-2 text-sm outline-none focus:bg-accent",
    { inside: selectItemParts },
  ),
  SelectLabel: styled(Select.Label, "py-1.5 pl-8 pr-2 text-sm font-semibold"),
  SelectSeparator: styled(Select.Separator, "my-1 h-px bg-muted"),

  Slider: styled(Slider.Root, "relative flex w-full touch-none items-center", { inside: sliderParts }),

  Switch: styled(
    Switch.Root,
    ["peer h-6 w-11 shrink-0 rounded-full bg-input p-0.5 data-[state=checked]:bg-primary", DISABLED],
    { inside: switchThumb },
  ),

  Toggle: styled(Toggle.Root, toggleClasses),
  ToggleGroup: styled(ToggleGroup.Root, "flex items-center justify-center gap-1"),
  ToggleGroupItem: styled(ToggleGroup.Item, toggleClasses),
};
