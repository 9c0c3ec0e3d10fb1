import type { Place } from "../../../symbolic/errors";
import { create } from "./dom";

/** A plain text area over a copy of its text. The copy gives it its height, its line numbers and the mark of a fault. */
export class Editor {
  readonly #backdrop = create("div", { className: "backdrop", ariaHidden: "true" });

  constructor(readonly area: HTMLTextAreaElement) {
    const frame = create("div", { className: "editor" }, this.#backdrop);
    area.replaceWith(frame);
    frame.append(Object.assign(area, { spellcheck: false, autocapitalize: "off" }));
    area.addEventListener("input", () => this.show());
  }

  show(fault?: Place): void {
    const lines = this.area.value.split("\n").map((line, i) => {
      if (i + 1 !== fault?.line) return create("div", {}, line);
      const start = [...line].slice(0, fault.column - 1).join("").length;
      const word = /^([\p{L}\d_.]+|.)/u.exec(line.slice(start))?.[0] ?? " ";
      const parts = [line.slice(0, start), create("mark", {}, word), line.slice(start + word.length)];
      return create("div", { className: "faulty" }, ...parts);
    });
    this.#backdrop.replaceChildren(...lines);
  }
}
