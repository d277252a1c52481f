// Invented artifacts in the styles that Claude writes. Each shows "Works" once its libraries have done their job.
import { artifact } from "../pages/showcase.ts";
import { chat, claude } from "../support/exports.ts";

const CDNJS = "https://cdnjs.cloudflare.com/ajax/libs";
const JSDELIVR = "https://cdn.jsdelivr.net/npm";

const tags = (...urls: string[]) =>
  urls.map((url) =>
    url.endsWith(".css") ? `<link rel="stylesheet" href="${url}">` : `<script src="${url}"></script>`
  )
    .join("\n");

/** A page that says whether `proof`, an expression, holds once it has loaded. */
const page = (head: string, body: string, proof: string) =>
  `<!DOCTYPE html><html><head>${head}</head><body>${body}<p id="proof"></p>
  <script>addEventListener("load", async () => proof.textContent = await (${proof}) ? "Works" : "Broken")</script>`;

const styleOf = (selector: string) => `getComputedStyle(document.querySelector("${selector}"))`;

export const PAGES = {
  "charts": page(
    tags(
      `${CDNJS}/Chart.js/3.9.1/chart.min.js`,
      `${JSDELIVR}/chartjs-plugin-datalabels@2`,
      `${JSDELIVR}/chartjs-adapter-date-fns/dist/chartjs-adapter-date-fns.bundle.min.js`,
      "https://d3js.org/d3.v7.min.js",
      "https://cdn.plot.ly/plotly-2.27.0.min.js",
    ),
    `<div style="width: 400px"><canvas id="rain"></canvas></div><div id="plot" style="height: 200px"></div><script>
      Chart.register(ChartDataLabels);
      const data = { datasets: [{ data: [{ x: "2026-03-01", y: 4 }, { x: "2026-03-09", y: 7 }] }] };
      const chart = new Chart(rain, { type: "bar", data, options: { scales: { x: { type: "time" } } } });
      Plotly.newPlot("plot", [{ values: [3, 5], type: "pie" }]);
    </script>`,
    `chart.scales.x.ticks.length > 0 && d3.selectAll("#plot .slice").size() === 2`,
  ),

  "styles": page(
    tags(
      "https://cdn.tailwindcss.com",
      `${CDNJS}/font-awesome/6.4.0/css/all.min.css`,
      "https://unpkg.com/lucide@latest",
    ) + `<link href="https://fonts.googleapis.com/css2?family=Inter" rel="stylesheet">
      <style>@import url('https://fonts.googleapis.com/css2?family=Lora:wght@400;700&display=swap'); b { top: 3px }</style>
      <style type="text/tailwindcss">.wide { @apply px-8 }</style>
      <script>tailwind.config = { theme: { extend: { colors: { moss: "#123456" } } } }</script>`,
    `<b class="wide bg-moss bg-opacity-50">Moss</b><i class="fas fa-leaf"></i><i data-lucide="home"></i>
      <script>lucide.createIcons()</script>`,
    `${styleOf("b")}.backgroundColor === "rgba(18, 52, 86, 0.5)" && ${styleOf("b")}.paddingLeft === "32px" &&
      ${styleOf("b")}.top === "3px" && document.querySelector("svg.lucide") &&
      document.fonts.load('900 1em "Font Awesome 6 Free"', "\\uf06c").then((fonts) => fonts.length > 0)`,
  ),

  "tailwind 4": page(
    tags(`${JSDELIVR}/@tailwindcss/browser@4`),
    '<b class="p-13">Moss</b>',
    `new Promise((wake) => setInterval(() => ${styleOf("b")}.paddingLeft === "52px" && wake(true), 20))`,
  ),

  "utilities": page(
    tags(
      `${JSDELIVR}/bootstrap@5.3.0/dist/css/bootstrap.min.css`,
      `${JSDELIVR}/bootstrap@5.3.0/dist/js/bootstrap.bundle.min.js`,
      "https://code.jquery.com/jquery-3.6.0.min.js",
      `${CDNJS}/lodash.js/4.17.21/lodash.min.js`,
      `${CDNJS}/PapaParse/5.4.1/papaparse.min.js`,
      `${CDNJS}/mathjs/11.8.0/math.min.js`,
      `${CDNJS}/xlsx/0.18.5/xlsx.full.min.js`,
      `${CDNJS}/KaTeX/0.16.9/katex.min.js`,
      `${CDNJS}/tone/14.8.49/Tone.js`,
      `${JSDELIVR}/marked/marked.min.js`,
      `${JSDELIVR}/canvas-confetti@1.6.0/dist/confetti.browser.min.js`,
      "https://unpkg.com/vue@3/dist/vue.global.js",
    ),
    `<b class="d-none"></b><div id="app">{{ 6 * 7 }}</div><script>Vue.createApp({}).mount("#app"); confetti()</script>`,
    `$("b").css("display") === "none" && bootstrap.Modal && _.sum([1, 2]) === 3 && app.textContent === "42" &&
      Papa.parse("a,b").data[0][1] === "b" && math.evaluate("2^5") === 32 && XLSX.utils.encode_col(2) === "C" &&
      katex.renderToString("x^2").includes("msup") && Tone.Frequency("A4").toFrequency() === 440 &&
      marked.parse("*a*").includes("<em>")`,
  ),

  "three by script tag": page(
    tags(
      `${CDNJS}/three.js/r128/three.min.js`,
      `${JSDELIVR}/three@0.128.0/examples/js/controls/OrbitControls.js`,
    ),
    "",
    `THREE.REVISION === "128" && new THREE.OrbitControls(new THREE.PerspectiveCamera(), document.body)`,
  ),

  "modules with an import map": `<script type="importmap">{ "imports": {
      "three": "https://unpkg.com/three@0.160.0/build/three.module.js",
      "three/addons/": "https://unpkg.com/three@0.160.0/examples/jsm/" } }</script>
    <script type="module">
      import * as THREE from "three";
      import { OrbitControls } from "three/addons/controls/OrbitControls.js";
      import { format } from "https://esm.sh/date-fns@3";
      const { default: confetti } = await import("https://cdn.skypack.dev/canvas-confetti");
      const holds = new THREE.CapsuleGeometry() && OrbitControls && confetti.reset && format(0, "yyyy");
      document.querySelector("p").textContent = holds ? "Works" : "Broken";
    </script><p></p>`,

  "React with Babel": `${
    tags(
      "https://unpkg.com/react@17/umd/react.development.js",
      "https://unpkg.com/react-dom@17/umd/react-dom.development.js",
      "https://unpkg.com/prop-types/prop-types.min.js",
      "https://unpkg.com/recharts/umd/Recharts.js",
      "https://unpkg.com/@babel/standalone/babel.min.js",
    )
  }<script type="text/babel">
      const { useState } = React;
      const Word = () => <>{useState("Works")[0]}</>;
    </script><script type="text/babel">
      const { useState } = React;
      ReactDOM.render(<p>{Recharts.BarChart && <Word />}</p>, document.getElementById("root"));
    </script><div id="root"></div>`,

  "a script added later": `<body><script>
      const script = document.createElement("script");
      script.src = "${CDNJS}/jszip/3.10.1/jszip.min.js";
      script.onload = () => document.body.append(new JSZip().file ? "Works" : "Broken");
      document.head.append(script);
    </script>`,
};

export const COMPONENTS = {
  "no export and no import": `const LIMIT = 3;
    const Word = () => useState("Works")[0];
    function Tally() { return <p><Word /></p>; }
    const Footer = 1;`.replaceAll("\n    ", "\n"),

  "TypeScript with libraries": `import React, { type FC } from "react";
    import _ from "lodash";
    import chunk from "lodash/chunk";
    import * as d3 from "d3";
    import * as THREE from "three";
    import * as math from "mathjs";
    import * as Chart from "chart.js";
    import Papa from "papaparse";
    import { motion } from "framer-motion";
    import { AlertCircle, CircleAlert, Github, HomeIcon, NoSuchIcon } from "lucide-react";
    interface Props { word?: string }
    const App: FC<Props> = ({ word = "Works" }) => {
      const holds = _.sum(chunk([1, 2], 2)[0]) === d3.max([3]) && THREE.REVISION === "128" &&
        math.sqrt(4) === 2 && Papa.unparse([[1]]) === "1" && Chart.Chart.register;
      return <motion.p><AlertCircle /><CircleAlert /><Github /><HomeIcon /><NoSuchIcon />{holds && word}</motion.p>;
    };
    export default App;`,
};

export const FORM = `import { useState } from "react";
import { Card, CardContent, CardDescription, CardHeader, CardTitle } from "@/components/ui/card";
import { Alert, AlertDescription, AlertTitle } from "@/components/ui/alert";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Dialog, DialogContent, DialogTitle, DialogTrigger } from "@/components/ui/dialog";
import { Input } from "@/components/ui/input";
import { Progress } from "@/components/ui/progress";
import { Select, SelectContent, SelectItem, SelectTrigger, SelectValue } from "@/components/ui/select";
import { Slider } from "@/components/ui/slider";
import { Switch } from "@/components/ui/switch";
import { Tabs, TabsContent, TabsList, TabsTrigger } from "@/components/ui/tabs";
import { Sprout } from "lucide-react";

export default function Planner() {
  const [crop, setCrop] = useState("peas");
  return (
    <Card className="m-4">
      <CardHeader><CardTitle>Planner <Badge>New</Badge></CardTitle><CardDescription>Sowing {crop}</CardDescription></CardHeader>
      <CardContent className="space-y-4">
        <Alert><Sprout className="h-4 w-4" /><AlertTitle>Frost</AlertTitle><AlertDescription>Until May</AlertDescription></Alert>
        <Select value={crop} onValueChange={setCrop}>
          <SelectTrigger><SelectValue /></SelectTrigger>
          <SelectContent><SelectItem value="peas">Peas</SelectItem><SelectItem value="kale">Kale</SelectItem></SelectContent>
        </Select>
        <Input placeholder="Bed" /><Slider defaultValue={[30]} /><Progress value={60} />
        <div className="flex items-center gap-4"><Switch defaultChecked /><Checkbox defaultChecked /></div>
        <Tabs defaultValue="sow">
          <TabsList><TabsTrigger value="sow">Sow</TabsTrigger><TabsTrigger value="pick">Pick</TabsTrigger></TabsList>
          <TabsContent value="sow">In April</TabsContent>
          <TabsContent value="pick">
            <Dialog>
              <DialogTrigger asChild><Button variant="outline">More</Button></DialogTrigger>
              <DialogContent><DialogTitle>In July</DialogTitle></DialogContent>
            </Dialog>
          </TabsContent>
        </Tabs>
      </CardContent>
    </Card>
  );
}`;

export const DESIGN = `<!DOCTYPE html><html><head><script src="./support.js"></script></head><body><x-dc>
  <helmet><style>h1 { color: rgb(1, 2, 3) }</style></helmet>
  <h1 style="font-size: {{ size }}px">{{ title }}</h1>
  <table><sc-for list="{{ dishes }}" as="dish"><tr><td>{{ dish.name }}</td></tr></sc-for></table>
  <sc-if value="{{ ordered }}"><p>Ordered</p></sc-if>
  <svg viewBox="0 0 9 9" width="20"><circle cx="4" cy="4" r="4"></circle></svg>
  <button onClick="{{ order }}">Order</button>
  </x-dc><script type="text/x-dc" data-dc-script data-props='{"title": {"default": "Menu"}, "$preview": {"width": 1280, "height": 720}}'>
  class Component extends DCLogic {
    state = { ordered: false };
    renderVals() {
      const order = () => this.setState({ ordered: true });
      return { size: 80, dishes: [{ name: "Soup" }, { name: "Tart" }], ordered: this.state.ordered, order };
    }
  }</script></body></html>`;

export const HTML = "text/html";
export const REACT = "application/vnd.ant.react";

/** A chat that holds one artifact for each source. */
export const chatWith = (number: number, title: string, type: string, ...sources: string[]) =>
  chat(number, title, [claude(sources.flatMap((source, at) => artifact(`App ${at + 1}`, type, source)))]);
