import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";

const STATE = "dist/.state";
const LOCK = `${STATE}/lock`;

/** The files at or under these paths, in a fixed order. */
export function listFiles(...paths) {
  return paths.flatMap((path) => {
    const entry = statSync(path, { throwIfNoEntry: false });
    if (!entry?.isDirectory()) return entry ? [path] : [];
    return readdirSync(path)
      .sort()
      .flatMap((name) => listFiles(`${path}/${name}`));
  });
}

function fingerprint(files) {
  const hash = createHash("sha1").update(process.version);
  for (const file of files) hash.update(`\0${file}\0`).update(readFileSync(file));
  return hash.digest("hex");
}

export async function runStep(name, { files, run }) {
  const stamp = `${STATE}/${name}`;
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === fingerprint(files())) return;
  rmSync(stamp, { force: true });
  await run();
  writeFileSync(stamp, fingerprint(files()));
}

/** One build at a time: jest's workers may all ask for one at once. */
export async function withLock(work) {
  mkdirSync(STATE, { recursive: true });
  while (!tryLock()) await setTimeout(100);
  try {
    await work();
  } finally {
    rmSync(LOCK, { force: true });
  }
}

function tryLock() {
  try {
    writeFileSync(LOCK, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if (error.code !== "EEXIST") throw error;
    if (lockIsAbandoned()) rmSync(LOCK, { force: true });
    return false;
  }
}

function lockIsAbandoned() {
  const longestBuildMilliseconds = 300_000;
  try {
    process.kill(Number(readFileSync(LOCK, "utf8")), 0); // Signal 0 only asks whether the process exists.
    return Date.now() - statSync(LOCK).mtimeMs > longestBuildMilliseconds;
  } catch (error) {
    return error.code !== "ENOENT";
  }
}
