import { type Example, examples } from "../../examples/examples";
import type { JobName } from "../protocol";

interface Exhibit extends Pick<Example, "name" | "title" | "text"> {
  readonly digits?: number;
}

interface Gallery {
  readonly job: JobName;
  /** The exhibit that the tab opens with. */
  readonly first: string;
  readonly groups: Readonly<Record<string, readonly Exhibit[]>>;
}

const PAPERS = ["jacobi", "lucas", "fibonacci", "dickson"];
/** By the number of variables, so that each example answers in moments. */
const DIGITS = [30, 16, 8];

const ofKind = (kind: Example["kind"]): Example[] => examples().filter((example) => example.kind === kind);
const isOfPaper = ({ name }: Exhibit): boolean => PAPERS.includes(name.split("-")[0]!);

const problems = ofKind("problem").map((example) => {
  const variables = example.text.match(/^ +\w+: \[.*\]/gm)?.length ?? 1;
  const title = isOfPaper(example) ? `${example.name}: ${example.title}` : example.title;
  return { ...example, title, digits: DIGITS[variables - 1] ?? DIGITS[0]! };
});

export const GALLERIES: readonly Gallery[] = [
  {
    job: "solve",
    first: "bratu",
    groups: { Classics: problems.filter((each) => !isOfPaper(each)), "From the papers": problems.filter(isOfPaper) },
  },
  { job: "matrix", first: "", groups: { Families: ofKind("family") } },
  {
    job: "verify",
    first: "pell-claims",
    groups: {
      Claims: ofKind("claims"),
      "Whole papers": PAPERS.map((name) => ({ name, title: `Every statement of the paper ${name}`, text: name })),
    },
  },
];
