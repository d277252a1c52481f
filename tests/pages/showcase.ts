// Invented chats that between them hold every kind of block, for the browser tests.
import { chat, claude, human, ROOT, text, tool } from "../support/exports.ts";

const under = (parent: string) => ({ parent_message_uuid: parent });
const bash = (description: string, command: string, stdout: string, returncode = 0) =>
  tool("bash_tool", { description, command }, JSON.stringify({ returncode, stdout, stderr: "" }));

export const artifact = (title: string, type: string, content: string) =>
  tool("artifacts", { command: "create", id: title, title, type, content });

export const FORKED = chat(1, "Colours and fruit", [
  human("Name a colour", under(ROOT)),
  claude([{ type: "thinking", thinking: "Perhaps a **deep** Vermilión." }, text("Crimson.")], under("1-1")),
  claude("Turquoise.", under("1-1")),
  human("Name a fruit", under(ROOT)),
  claude("Quince.", under("1-4")),
  human("Another", under("1-5")),
  claude("Medlar.", under("1-6")),
  human("One more", under("1-7")),
  claude("Damson.", under("1-8")),
]);

const SOURCE = "https://example.org/tomatoes";
export const SCRIPT = 'def litres(beds):\n    """Water for one day."""\n    return beds * 12\n';

export const WORKSHOP = chat(2, "Planning the allotment's watering", [
  human("How much water do tomatoes need? My notes are attached.", {
    attachments: [{ file_name: "notes.txt", extracted_content: "Four beds\nSouth wall" }],
    files: [{ file_name: "plot.jpg" }],
  }),
  claude([
    {
      type: "thinking",
      thinking: "I should look this up.",
      summaries: [{ summary: "Chose to check a source" }],
    },
    ...tool("web_search", { query: "tomato water per day" }, [
      {
        type: "knowledge",
        title: "Watering tomatoes",
        url: SOURCE,
        text: "Water deeply.",
        metadata: { site_domain: "example.org" },
      },
      { type: "knowledge", title: "Mulch and moisture", url: `${SOURCE}/mulch`, text: "Mulch well." },
    ]),
    text(
      "A grown plant takes **two litres a day** in high summer. Water in the morning, at the roots, and less often than you think: deep roots come from dry spells.\n\n## By month\n\n| Month | Litres |\n|---|--:|\n| May | 1 |\n| July | 2 |\n\n```sh\necho water\n```",
      {
        citations: [{ start_index: 0, end_index: 56, details: { url: SOURCE } }],
      },
    ),
  ]),
  human([text("Write me a script for `beds`."), {
    type: "injected_prompt_block",
    prompt: "Has an allotment.",
  }]),
  claude([
    ...tool("create_file", { path: "/home/claude/water.py", file_text: SCRIPT.replace("12", "10") }),
    ...bash("Try the script", "python3 water.py --beds 4", "40\n"),
    ...tool("str_replace", {
      path: "/home/claude/water.py",
      old_str: "    return beds * 10",
      new_str: "    return beds * 12",
    }),
    ...tool("view", { path: "/home/claude/rain.csv" }, "No such file", true),
    ...tool("Calendar:list_events", { month: "July" }, '{"events":[{"title":"Holiday","days":9}]}'),
    ...tool("present_files", { filepaths: ["/out/water.py", "/out/rota.xlsx"] }),
    { type: "hologram", caption: "A spinning hose" },
    text("Here is the script."),
  ]),
  "And a guide, a sign and a timer.",
  claude([
    ...artifact("Guide", "text/markdown", "# Watering guide\n\nWater **early**.\n\n- Roots\n- Not leaves\n"),
    ...artifact(
      "Sign",
      "image/svg+xml",
      '<svg viewBox="0 0 200 40"><rect width="200" height="40" rx="8" fill="seagreen"/></svg>',
    ),
    ...artifact("Rota", "application/vnd.ant.mermaid", "graph LR\n  Fill --> Pour"),
    ...artifact(
      "Timer",
      "text/html",
      '<link rel="preconnect" href="https://example.org"><h1 onclick="this.textContent = `Paused`">Idle</h1><script>localStorage.setItem("s", "Running"); document.querySelector("h1").textContent = localStorage.getItem("s")</script>',
    ),
  ]),
  "كم لترًا تحتاج الطماطم في اليوم؟",
  claude("تحتاج النبتة إلى **لترين** في اليوم.\n\n- في الصباح\n- عند الجذور"),
], { summary: "**Overview**\n\nWorking out how much to water four beds of tomatoes." });

const FLOW = `<svg width="100%" viewBox="0 0 680 90">${
  [["teal", "Butt", 40], ["purple", "Timer", 260], ["coral", "Beds", 480]].map(([colour, name, x]) =>
    `<g class="node c-${colour}" transform="translate(${x} 16)"><rect width="160" height="56" rx="8"/>` +
    `<text class="th" x="16" y="24">${name}</text><text class="ts" x="16" y="42">and its hose</text></g>`
  ).join("")
}<path class="arr" d="M200 44h60M420 44h60"/></svg>`;

export const WIDGETS = chat(3, "A weekend of tomatoes", [
  "Help me plan.",
  claude([
    ...tool("ask_user_input_v0", {
      questions: [{ question: "Which day suits you?", options: ["Saturday", "Sunday"] }],
    }),
    ...tool("message_compose_v1", {
      summary_title: "Note to a neighbour",
      variants: [{ label: "Warm", subject: "Tomatoes", body: "Dear neighbour,\n\nPlease take some." }],
    }),
    ...tool("recipe_display_v0", {
      title: "Tomato soup",
      base_servings: 4,
      ingredients: [{ id: "1", name: "tomatoes", amount: 1, unit: "kg" }, {
        id: "2",
        name: "onion",
        amount: 1,
      }],
      steps: [{ title: "Roast", content: "Roast {1} and {2}.", timer_seconds: 2400 }, {
        title: "Blend",
        content: "Until smooth.",
      }],
    }),
    ...tool("places_map_display_v0", {
      title: "Markets",
      locations: [
        { name: "North market", latitude: 51.52, longitude: -0.1, notes: "Opens at eight." },
        { name: "River market", latitude: 51.505, longitude: -0.07 },
      ],
    }),
    ...["bar", "line"].flatMap((style) =>
      tool("chart_display_v0", {
        style,
        title: "Harvest",
        series: [{ name: "This year", values: [2, 9, 14, 6] }, { name: "Last year", values: [1, 6, 11, 8] }],
        x_axis: { data: ["June", "July", "August", "September"] },
        y_axis: { title: "Kilograms" },
      })
    ),
    ...tool("chart_display_v0", {
      series: [{ name: "Euros", values: [12, -3] }],
      x_axis: { data: ["Seeds, compost and a new watering can", "Sold at the gate"] },
    }),
    ...tool("comparison_card_display_v0", {
      products: ["Roma", "Brandywine", "Sungold"].map((name) => ({ name, price: "$3", blurb: "Dependable" })),
    }),
    ...tool("link_preview_display_v0", { links: [{ url: SOURCE, title: "Watering", snippet: "Deeply." }] }),
    ...tool("quiz_display_v0", {
      questions: [{ prompt: "Fruit?", options: [{ id: "a", text: "Yes" }], correct_option_id: "a" }],
    }),
    ...tool("visualize:show_widget", { title: "water_flow", widget_code: FLOW }),
    ...tool("visualize:show_widget", {
      title: "loose_svg",
      widget_code: '<svg viewBox="0 0 680 30"><text y=20>Salt & pepper</text></svg>',
    }),
    ...tool("visualize:show_widget", {
      title: "counter",
      widget_code:
        '<div style="height:60px;padding:1rem;background:var(--color-background-info);color:var(--color-text-info)">Still</div>' +
        '<script>document.querySelector("div").textContent = "Live"</script>',
    }),
  ]),
]);

export const longChat = (messages: number) =>
  chat(
    4,
    "A long talk",
    Array.from({ length: messages }, (_, at) =>
      at % 2
        ? `## Answer ${at}\n\n${
          "Water **deeply** and not too often, and `mulch` the beds. ".repeat(4 + at % 23)
        }\n\n\`\`\`python\n${SCRIPT}\`\`\``
        : `Question number ${at}`),
  );

export const PROJECT = {
  uuid: "00000005-0000-4000-8000-00000000c0de",
  name: "Allotment",
  description: "Four beds by the south wall.",
  prompt_template: "Use metric units.\nKeep answers short.",
  created_at: "2026-01-01T09:00:00Z",
  docs: [{ filename: "plan.md", content: "# Plan\n\nSow in **March**." }, {
    filename: "water.py",
    content: SCRIPT,
  }],
};
