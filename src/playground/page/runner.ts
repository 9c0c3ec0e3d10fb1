import type { Answer, Reply, Request } from "../protocol";

/** The bundle of worker.ts, which the build puts here. */
declare const WORKER_SOURCE: string;

const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

/** One request at a time, in a worker. The library is synchronous, so the way to stop it is to end the worker. */
export class Runner {
  #worker: Worker | undefined;
  #abandon: (() => void) | undefined;

  /** Undefined if it is stopped, or replaced by a later request. */
  ask(request: Request, onProgress?: (text: string) => void): Promise<Answer | undefined> {
    this.stop();
    const worker = (this.#worker ??= new Worker(workerUrl));
    return new Promise((resolve) => {
      const settle = (answer?: Answer): void => {
        this.#abandon = undefined;
        resolve(answer);
      };
      this.#abandon = () => {
        worker.onmessage = worker.onerror = null;
        worker.terminate();
        this.#worker = undefined;
        settle();
      };
      worker.onmessage = ({ data }: MessageEvent<Reply>) =>
        data.kind === "progress" ? onProgress?.(data.text) : settle(data);
      worker.onerror = ({ message }) => {
        resolve({ kind: "refused", message: `The computation broke off. ${message ?? ""}` });
        this.stop();
      };
      worker.postMessage(request);
    });
  }

  stop(): void {
    this.#abandon?.();
  }
}
