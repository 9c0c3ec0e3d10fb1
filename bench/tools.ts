// The peers' commands. Each function throws Missing if its peer is not installed.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { Missing, scratchFile, succeeds } from "./measure";

const peerFile = (name: string): string => join(__dirname, "peers", name);

/** PARI/GP on one thread, having read these files of peers/. It runs its standard input. */
export function pari(...files: string[]): string[] {
  if (!succeeds(["gp", "--version-short"])) throw new Missing("pari-gp");
  const settings = ["parisize=64M", "parisizemax=8G", "nbthreads=1", "debugmem=0"];
  return ["gp", "-q", "-f", ...settings.flatMap((setting) => ["-D", setting]), ...files.map(peerFile)];
}

/** A C program of peers/, compiled against Arb. */
export function arb(file: string): string[] {
  const program = scratchFile(`${file}.out`);
  const libraries = ["-lflint-arb", "-lflint", "-lgmp"];
  if (!existsSync(program)) {
    const header = ["cc", "-E", "-x", "c", "-include", "arb_mat.h", "/dev/null"];
    if (!succeeds(header)) throw new Missing("gcc libflint-arb-dev");
    if (!succeeds(["cc", "-O2", peerFile(file), "-o", program, ...libraries]))
      throw new Error(`${file} did not compile.`);
  }
  return [program];
}

/** A script of peers/, under a Python that has these modules. Debian's packages are for /usr/bin/python3. */
export function python(file: string, ...modules: string[]): string[] {
  const imports = `import ${modules.join(", ")}`;
  const interpreter = ["/usr/bin/python3", "python3"].find((name) => succeeds([name, "-c", imports]));
  if (!interpreter) throw new Missing(modules.map((name) => `python3-${name}`).join(" "));
  return [interpreter, peerFile(file)];
}

/** The same for a module of conda-forge, whose environment must be the active one. */
export function condaPython(file: string, module: string, packages: string): string[] {
  if (!succeeds(["python3", "-c", `import ${module}`]))
    throw new Missing(packages, "micromamba install -c conda-forge");
  return ["python3", peerFile(file)];
}
