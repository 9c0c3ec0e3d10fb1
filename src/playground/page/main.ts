import { STYLE } from "../../report/style.generated";
import { create, find } from "./dom";
import { GALLERIES } from "./galleries";
import { setUpMatrixForm } from "./matrix-form";
import { Tab } from "./tab";

document.head.prepend(create("style", {}, STYLE));

setUpMatrixForm(find(document, "#matrix-panel form"));

const tabs = GALLERIES.map(({ job, first, groups }) => {
  const tab = new Tab(job, find(document, `#${job}-panel`));
  const editor = find<HTMLTextAreaElement>(tab.panel, "textarea");
  const gallery = find<HTMLSelectElement>(tab.panel, ".gallery");
  for (const [label, exhibits] of Object.entries(groups)) {
    const options = exhibits.map(({ name, title }) => create("option", { value: name }, title));
    gallery.append(create("optgroup", { label }, ...options));
  }

  const load = (): void => {
    const chosen = Object.values(groups)
      .flat()
      .find(({ name }) => name === gallery.value);
    const digits = chosen?.digits === undefined ? {} : { digits: String(chosen.digits) };
    tab.fill(new URLSearchParams({ [editor.name]: chosen?.text ?? "", at: "", ...digits }));
  };
  gallery.value = first;
  load();
  gallery.addEventListener("change", () => {
    load();
    void tab.run();
  });
  editor.addEventListener("input", () => (gallery.value = ""));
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
  // A jump to a place in a result changes the address too.
  if (!tab && tabs.some(({ hasRun }) => hasRun)) return;
  if (tab) {
    find<HTMLSelectElement>(tab.panel, ".gallery").value = "";
    tab.fill(values);
    void tab.run();
  }
  select(tab ?? tabs[0]!);
}

addEventListener("hashchange", followLink);
followLink();
