const { createElement: h } = require("react");
const radix = require("radix-ui");
const { icon, row, styled } = require("./styled.cjs");

const { Accordion, Avatar, Collapsible, Progress, Tabs } = radix;
const QUIET = "text-sm text-muted-foreground";

const BADGES = {
  default: "border-transparent bg-primary text-primary-foreground",
  secondary: "border-transparent bg-secondary text-secondary-foreground",
  destructive: "border-transparent bg-destructive text-destructive-foreground",
};

function progressBar({ value }) {
  return h(Progress.Indicator, {
    className: "h-full bg-primary transition-all",
    style: { width: `${value ?? 0}%` },
  });
}

const Table = styled("table", "w-full caption-bottom text-sm");

module.exports = {
  Accordion: Accordion.Root,
  AccordionItem: styled(Accordion.Item, "border-b"),
  AccordionTrigger: styled(
    Accordion.Trigger,
    "flex w-full items-center justify-between py-4 text-left font-medium [&[data-state=open]>svg]:rotate-180",
    { inside: ({ children }) => row(children, icon("down")) },
  ),
  AccordionContent: styled(Accordion.Content, "pb-4 text-sm"),

  Alert: styled("div", ({ variant }) => [
    "relative w-full rounded-lg border bg-background p-4 [&>svg]:absolute [&>svg]:left-4 [&>svg]:top-4 [&>svg~*]:pl-7",
    variant === "destructive" && "border-destructive/50 text-destructive",
  ], { defaults: { role: "alert" } }),
  AlertTitle: styled("h5", "mb-1 font-medium leading-none"),
  AlertDescription: styled("div", "text-sm"),

  AspectRatio: radix.AspectRatio.Root,

  Avatar: styled(Avatar.Root, "relative flex h-10 w-10 shrink-0 overflow-hidden rounded-full"),
  AvatarImage: styled(Avatar.Image, "h-full w-full"),
  AvatarFallback: styled(Avatar.Fallback, "grid h-full w-full place-items-center bg-muted"),

  Badge: styled("div", ({ variant = "default" }) => [
    "inline-flex items-center rounded-full border px-2.5 py-0.5 text-xs font-semibold",
    BADGES[variant],
  ]),

  Card: styled("div", "rounded-lg border bg-card text-card-foreground shadow-sm"),
  CardHeader: styled("div", "flex flex-col space-y-1.5 p-6"),
  CardTitle: styled("h3", "text-2xl font-semibold leading-none"),
  CardDescription: styled("p", QUIET),
  CardContent: styled("div", "p-6 pt-0"),
  CardFooter: styled("div", "flex items-center p-6 pt-0"),

  Collapsible: Collapsible.Root,
  CollapsibleTrigger: Collapsible.Trigger,
  CollapsibleContent: Collapsible.Content,

  Progress: styled(Progress.Root, "h-4 w-full overflow-hidden rounded-full bg-secondary", {
    inside: progressBar,
  }),

  ScrollArea: styled("div", "relative overflow-auto"),
  ScrollBar: () => null,

  Separator: styled(
    radix.Separator.Root,
    ({ orientation }) => ["shrink-0 bg-border", orientation === "vertical" ? "h-full w-px" : "h-px w-full"],
  ),

  Skeleton: styled("div", "animate-pulse rounded-md bg-muted"),

  Table: (props) => h("div", { className: "w-full overflow-auto" }, h(Table, props)),
  TableHeader: styled("thead", ""),
  TableBody: styled("tbody", "[&>tr:last-child]:border-0"),
  TableFooter: styled("tfoot", "border-t bg-muted/50 font-medium"),
  TableRow: styled("tr", "border-b hover:bg-muted/50"),
  TableHead: styled("th", "h-12 px-4 text-left font-medium text-muted-foreground"),
  TableCell: styled("td", "p-4"),
  TableCaption: styled("caption", [QUIET, "mt-4"]),

  Tabs: Tabs.Root,
  TabsList: styled(Tabs.List, "inline-flex h-10 items-center rounded-md bg-muted p-1 text-muted-foreground"),
  TabsTrigger: styled(Tabs.Trigger, [
    "inline-flex items-center justify-center whitespace-nowrap rounded px-3 py-1.5 text-sm font-medium",
    "data-[state=active]:bg-background data-[state=active]:text-foreground data-[state=active]:shadow-sm",
  ]),
  TabsContent: styled(Tabs.Content, "mt-2"),
};
