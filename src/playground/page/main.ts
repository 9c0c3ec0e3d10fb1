import { type Example, examples } from "../../examples/examples";
import type { JobName } from "../protocol";
import { create, find } from "./dom";
import { Tab } from "./tab";

/** Each tab's gallery, and the example that it opens with. */
const GALLERIES: readonly { job: JobName; kind: Example["kind"]; first?: string }[] = [
  { job: "solve", kind: "problem", first: "bratu" },
  { job: "matrix", kind: "family" },
  { job: "verify", kind: "claims", first: "" },
];

const tabs = GALLERIES.map(({ job, kind, first }) => {
  const tab = new Tab(job, find(document, `#${job}-panel`));
  const gallery = find<HTMLSelectElement>(tab.panel, ".gallery");
  const shown = examples().filter((example) => example.kind === kind);
  gallery.append(...shown.map(({ name, title }) => create("option", { value: name }, `${name}: ${title}`)));

  const load = (): void => {
    const text = shown.find(({ name }) => name === gallery.value)?.text ?? "";
    tab.fill(new URLSearchParams({ [find<HTMLTextAreaElement>(tab.panel, "textarea").name]: text, at: "" }));
  };
  if (first !== undefined) gallery.value = first || (shown[0]?.name ?? "");
  load();
  gallery.addEventListener("change", () => {
    load();
    void tab.run();
  });
  return tab;
});

const buttonOf = (tab: Tab): HTMLElement => find(document, `#${tab.job}-tab`);

function select(chosen: Tab): void {
  for (const tab of tabs) {
    tab.panel.hidden = tab !== chosen;
    Object.assign(buttonOf(tab), { ariaSelected: String(tab === chosen), tabIndex: tab === chosen ? 0 : -1 });
  }
  if (!chosen.hasRun) void chosen.run();
}

tabs.forEach((tab, i) => {
  buttonOf(tab).addEventListener("click", () => select(tab));
  buttonOf(tab).addEventListener("keydown", (event) => {
    const index = { ArrowLeft: i - 1, ArrowRight: (i + 1) % tabs.length, Home: 0, End: -1 }[event.key];
    if (index === undefined) return;
    event.preventDefault();
    select(tabs.at(index)!);
    buttonOf(tabs.at(index)!).focus();
  });
});

/** A link's values go into the form's controls and nowhere else. */
function followLink(): void {
  const values = new URLSearchParams(location.hash.slice(1));
  const tab = tabs.find(({ job }) => job === values.get("tab"));
  if (tab) {
    find<HTMLSelectElement>(tab.panel, ".gallery").value = "";
    tab.fill(values);
    void tab.run();
  }
  select(tab ?? tabs[0]!);
}

addEventListener("hashchange", followLink);
followLink();
