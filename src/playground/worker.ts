import { InputError } from "../../symbolic/errors";
import { matrixJob } from "./jobs/matrix";
import { solveJob } from "./jobs/solve";
import { verifyJob } from "./jobs/verify";
import type { Answer, Reply, Request } from "./protocol";

declare const self: { onmessage: (event: { data: Request }) => void; postMessage(reply: Reply): void };

const JOBS = { solve: solveJob, matrix: matrixJob, verify: verifyJob };
const PROGRESS_MILLISECONDS = 100;

function answer({ job, step, fields }: Request): Answer {
  let next = 0;
  const progress = (text: string): void => {
    if (Date.now() < next) return;
    next = Date.now() + PROGRESS_MILLISECONDS;
    self.postMessage({ kind: "progress", text });
  };
  try {
    if (step === "preview") return { kind: "done", html: JOBS[job].preview(fields).html, exports: [] };
    const { body, exports } = JOBS[job].run(fields, progress);
    return { kind: "done", html: body.html, exports };
  } catch (error) {
    if (!(error instanceof InputError)) return { kind: "refused", message: `This is a fault in opmat: ${error}` };
    return { kind: "refused", message: `${error.reason} ${error.mend}`, place: error.place };
  }
}

self.onmessage = ({ data }) => self.postMessage(answer(data));
