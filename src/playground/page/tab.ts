import type { Answer, Export, Fields, JobName } from "../protocol";
import { copy, create, download, find, template } from "./dom";
import { Editor } from "./editor";
import { Runner } from "./runner";

const PREVIEW_DELAY_MILLISECONDS = 250;

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** One job: a form, its live preview, and its result. */
export class Tab {
  readonly #form: HTMLFormElement;
  readonly #editor: Editor;
  readonly #runner = new Runner();
  readonly #previewer = new Runner();
  #previewTimer = 0;
  #runs = 0;

  constructor(
    readonly job: JobName,
    readonly panel: HTMLElement,
  ) {
    this.#form = find(panel, "form");
    this.#editor = new Editor(find(panel, "textarea"));
    const fault = create("p", { className: "fault", role: "alert" });
    (this.#form.querySelector("details") ?? this.#part(".editor")).after(fault);
    this.#form.append(template("#actions"));
    panel.append(template("#output"));
    this.#part("[type=submit]").textContent = this.#form.dataset.action!;
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      void this.run();
    });
    this.#form.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
      if (key === "Enter" && (ctrlKey || metaKey)) this.#form.requestSubmit();
    });
    this.#form.addEventListener("input", () => {
      this.#markStale();
      clearTimeout(this.#previewTimer);
      this.#previewTimer = setTimeout(() => void this.#preview(), PREVIEW_DELAY_MILLISECONDS);
    });
    panel.addEventListener("keydown", ({ key }) => key === "Escape" && this.#runner.stop());
    this.#part(".stop").addEventListener("click", () => this.#runner.stop());
    this.#part(".link").addEventListener("click", () => {
      history.replaceState(undefined, "", `#${new URLSearchParams({ tab: job, ...this.#fields() })}`);
      void copy("the link", location.href);
    });
  }

  get hasRun(): boolean {
    return this.#runs > 0;
  }

  /** Sets the controls that `values` names. */
  fill(values: URLSearchParams): void {
    for (const control of this.#controls()) control.value = values.get(control.name) ?? control.value;
    this.#form.dispatchEvent(new Event("change"));
    this.#editor.show();
    if (this.#editor.area.value) this.#editor.area.closest("details")?.setAttribute("open", "");
  }

  async run(): Promise<void> {
    const run = ++this.#runs;
    const fields = this.#fields();
    const start = Date.now();
    void this.#preview();
    this.#markStale();
    this.#setRunning(true, "Working…");
    const answer = await this.#runner.ask({ job: this.job, step: "run", fields }, (text) => this.#say(text));
    if (run !== this.#runs) return;
    if (!answer) return this.#setRunning(false, "Stopped.");

    const isCurrent = JSON.stringify(fields) === JSON.stringify(this.#fields());
    const seconds = ((Date.now() - start) / 1000).toFixed(1);
    this.#setRunning(false, answer.kind === "done" ? `Done in ${seconds} s.` : "");
    this.#part(".result").innerHTML = answer.kind === "done" ? answer.html : "";
    this.#offer(answer.kind === "done" ? answer.exports : []);
    this.#part(".output").classList.toggle("stale", !isCurrent);
    if (isCurrent && answer.kind === "refused") {
      // Some faults show only in a run, and a preview that is still on its way must not wipe them.
      clearTimeout(this.#previewTimer);
      this.#previewer.stop();
      this.#showFault(answer);
    }
  }

  async #preview(): Promise<void> {
    const answer = await this.#previewer.ask({ job: this.job, step: "preview", fields: this.#fields() });
    if (!answer) return;
    if (answer.kind === "done") this.#part(".preview").innerHTML = answer.html;
    this.#showFault(answer);
  }

  #showFault(answer: Answer): void {
    const fault = answer.kind === "refused" ? answer : undefined;
    const place = fault?.place;
    const faulty = this.#controls().find(({ name }) => name === place?.file?.replace(/^--/, "").toLowerCase());
    for (const control of this.#controls()) control.ariaInvalid = String(control === faulty);
    const inEditor = place && faulty === this.#editor.area;
    this.#editor.show(inEditor ? place : undefined);
    const where = inEditor ? `Line ${place.line}, column ${place.column}: ` : "";
    this.#part(".fault").textContent = fault ? where + fault.message : "";
    this.#part(".preview").classList.toggle("stale", fault !== undefined);
  }

  #offer(exports: readonly Export[]): void {
    const group = (heading: string, items: readonly Export[]): HTMLElement[] => {
      const buttons = items.map(({ label, text, file }) => {
        const onclick = (): unknown => (file ? download(file, text) : copy(label, text));
        return create("button", { type: "button", ariaLabel: `${heading} ${label}`, onclick }, label);
      });
      return items.length > 0 ? [create("p", {}, create("span", { className: "muted" }, heading), ...buttons)] : [];
    };
    const [copies, files] = [exports.filter(({ file }) => !file), exports.filter(({ file }) => file)];
    this.#part(".exports").replaceChildren(...group("Copy", copies), ...group("Download", files));
  }

  #setRunning(running: boolean, status: string): void {
    const stop = this.#part<HTMLButtonElement>(".stop");
    if (!running && document.activeElement === stop) this.#part("[type=submit]").focus();
    stop.disabled = !running;
    this.#part(".output").ariaBusy = String(running);
    this.#say(status);
  }

  /** The result that is on show no longer belongs to the form. */
  #markStale(): void {
    this.#part(".output").classList.add("stale");
  }

  #say(status: string): void {
    this.#part(".status").textContent = status;
  }

  #fields(): Fields {
    return Object.fromEntries(new FormData(this.#form)) as Fields;
  }

  #controls(): Control[] {
    return [...this.#form.querySelectorAll<Control>("[name]")];
  }

  #part<T extends HTMLElement>(selector: string): T {
    return find<T>(this.panel, selector);
  }
}
