import { plot } from "../../plot/plot";
import { report } from "../../report/report";
import { problemSection, resultSection } from "../../report/solution";
import { prepareTask, runTask, type Task } from "../../solve/solve";
import { CSV_POINTS, progressText } from "../../solve/text";
import type { SolveOptions } from "../../solve/types";
import type { Export, Fields } from "../protocol";
import { count, given, type Job, jsonText } from "./job";

function taskOf(fields: Fields, onProgress?: SolveOptions["onProgress"]): Task {
  const at = given(fields, "at")
    ?.split(";")
    .filter((point) => point.trim() !== "");
  return prepareTask(fields.problem ?? "", { digits: count(fields, "digits"), at, file: "problem", onProgress });
}

export const solveJob: Job = {
  preview(fields) {
    const task = taskOf(fields);
    return problemSection(task, task.statement);
  },

  run(fields, progress) {
    const task = taskOf(fields, (state) => progress(progressText(state)));
    const solution = runTask({ ...task, name: task.problem.name || "Solution" });
    progress("Drawing…");
    const exports: Export[] = [
      { label: "text", text: `${solution}\n` },
      { label: "JSON", text: jsonText(solution) },
    ];
    if (solution.status !== "no-solution") {
      exports.push(
        { label: "CSV", text: `${[...solution.csv(CSV_POINTS[task.axes.length - 1]!)].join("\n")}\n` },
        { label: "plot", text: plot(solution), file: "solution.svg" },
        { label: "report", text: report(solution), file: "report.html" },
        { label: "saved solution", text: solution.save(), file: "solution.json" },
      );
    }
    return { body: resultSection(solution.data, solution.rows), exports };
  },
};
