/** Temml's own stylesheet, which draws what browsers lack of MathML, with its one small font inside. */
export function mathStyles(): string {
  const stylesheet = new URL(import.meta.resolve("temml/dist/Temml-Local.css"));
  const font = Deno.readFileSync(new URL("Temml.woff2", stylesheet)).toBase64();

  const styles = Deno.readTextFileSync(stylesheet).replace(/\/\*.*?\*\//gs, "").replace(/\s*\n\s*/g, "\n");
  const inlined = styles.replace("url('Temml.woff2')", `url(data:font/woff2;base64,${font})`);
  if (inlined === styles) throw new Error("Temml's stylesheet no longer names Temml.woff2");

  return `/* From Temml, by Ron Kok, under the MIT licence. */${inlined}`;
}
