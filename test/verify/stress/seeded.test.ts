import { compare, generate, judge } from "./search";

/** `npm run stress:claims` goes on to 5,000. */
const SEEDS = Array.from({ length: 50 }, (_, seed) => seed);

test("no seeded claim is proved or checked where float64 finds it wrong", () => {
  const all = SEEDS.map((seed) => ({ seed, ...judge(generate(seed)) }));
  expect(all.filter(({ wrong }) => wrong)).toEqual([]);
  const proved = all.filter(({ verdict, compared }) => verdict === "proved" && compared > 0);
  expect(proved.length).toBeGreaterThan(SEEDS.length / 4);
});

test.each([
  ["removable", ["a >= 0"], /a = 0/],
  ["power", ["a >= b", "b > -2"], /diverges/],
  ["bound", ["a > -1", "b = 0"], /a = -0.75/],
])("the comparison finds a false %s claim for %j", (kind, conditions, wrong) => {
  const { identity, file } = Array.from({ length: 200 }, (_, seed) => generate(seed)).find(
    (g) => g.identity.kind === kind,
  )!;
  const plain = { P: ["a", (a: number) => a], Q: ["b", (_: number, b: number) => b] } as const;
  expect(compare({ identity, file, conditions, indices: [0], P: [...plain.P], Q: [...plain.Q] }, []).wrong).toMatch(
    wrong,
  );
});
