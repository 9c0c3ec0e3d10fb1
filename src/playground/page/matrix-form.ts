import { families } from "../../matrix/families";
import { OPERATORS } from "../../matrix/types";
import { create, find } from "./dom";

/** Lists the operators and families, and shows only the options that the chosen operator takes. */
export function setUpMatrixForm(form: HTMLFormElement): void {
  const operator = find<HTMLSelectElement>(form, "[name=operator]");
  operator.append(...OPERATORS.map((name) => create("option", { selected: name === "derivative" }, name)));
  const suggestions = families().map(({ name, title, parameters }) =>
    create("option", { value: parameters.length > 0 ? `${name}(${parameters.join(",")})` : name }, title),
  );
  find(form, "datalist").append(...suggestions);

  const update = (): void => {
    for (const label of form.querySelectorAll<HTMLElement>("[data-operators]")) {
      label.hidden = !label.dataset.operators!.split(" ").includes(operator.value);
      find<HTMLInputElement>(label, "[name]").disabled = label.hidden;
    }
    find<HTMLInputElement>(form, "[name=family]").disabled =
      find<HTMLTextAreaElement>(form, "textarea").value.trim() !== "";
  };
  // The fractional operators have no default order, and the others take no fraction.
  operator.addEventListener("input", () => {
    find<HTMLInputElement>(form, "[name=order]").value = /caputo|fractional/.test(operator.value) ? "1/2" : "";
  });
  form.addEventListener("input", update);
  form.addEventListener("change", update);
}
