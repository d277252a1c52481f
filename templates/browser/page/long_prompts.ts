import { all } from "./dom.ts";

/** Opens a clipped prompt when a search reaches into it, and keeps its switch in view when it closes. */
export function watchLongPrompts(): void {
  for (const control of all<HTMLDetailsElement>(".unclip")) {
    const text = control.previousElementSibling as HTMLElement;

    // Only a search can scroll clipped text.
    text.onscroll = () => {
      const distance = text.scrollTop;
      if (distance === 0) return;
      control.open = true;
      scrollBy(0, distance);
    };
    control.ontoggle = () => {
      if (!control.open) control.scrollIntoView({ block: "nearest" });
    };
  }
}
