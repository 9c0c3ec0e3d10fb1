import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

/** The licences of the packages that esbuild put into a bundle, as a comment. */
export function licenseComment({ inputs }) {
  const folders = new Set(Object.keys(inputs).flatMap((file) => /^.*node_modules\/[^/]+/.exec(file) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name}\n\n${file ? readFileSync(`${folder}/${file}`, "utf8") : license}`;
  });
  // ASCII only, so that V8 keeps the source at one byte a character.
  const text = notices
    .join("\n\n")
    .replaceAll("©", "(c)")
    .replace(/[^ -~\n]|\*\//g, " ");
  return notices.length > 0 ? `\n/* This file includes the following packages.\n\n${text}\n*/\n` : "";
}

export function writeBundle({ outputFiles: [output], metafile }) {
  mkdirSync(dirname(output.path), { recursive: true });
  writeFileSync(output.path, output.text + licenseComment(metafile));
}
