export function find<T extends Element = HTMLElement>(root: ParentNode, selector: string): T {
  return root.querySelector<T>(selector)!;
}

export function template(selector: string): Node {
  return find<HTMLTemplateElement>(document, selector).content.cloneNode(true);
}

/** Strings among the children stay text. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** Says in a passing notice how it went. */
export async function copy(label: string, text: string): Promise<void> {
  const notice = (await toClipboard(text)) ? `Copied ${label}.` : "The browser does not allow copying.";
  find(document, "#notice").replaceChildren(create("p", {}, notice));
}

async function toClipboard(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A page on plain HTTP has no Clipboard API.
    const focused = document.activeElement as HTMLElement | null;
    const holder = document.body.appendChild(create("textarea", { value: text, className: "offscreen" }));
    holder.select();
    const copied = document.execCommand("copy");
    holder.remove();
    focused?.focus();
    return copied;
  }
}

export function download(file: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  create("a", { href, download: file }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
