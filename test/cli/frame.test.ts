import { opmat } from "../support/command";

test("every command has --help with an example, and --json", () => {
  const listing = opmat([]);
  expect(listing.status).toBe(0);
  const names = [
    ...listing.stdout
      .split("Commands:")[1]!
      .split("Examples:")[0]!
      .matchAll(/^ {2}([a-z]+) /gm),
  ]
    .map((match) => match[1]!)
    .filter((name) => name !== "help");
  expect(names).toContain("examples");
  for (const name of names) {
    const { status, stdout } = opmat([name, "--help"]);
    expect(status).toBe(0);
    expect(stdout).toMatch(new RegExp(`Examples?:\\n {2}opmat ${name}`));
    expect(stdout).toContain("--json");
  }
});

test.each([
  [["exampels"], /Did you mean examples/],
  [["examples", "--jsno"], /Did you mean --json/],
  [["examples", "a", "b"], /too many arguments/],
  [["examples", "constructor"], /no example "constructor"/],
])("%j exits 2 with the cause and no stack trace", (args, cause) => {
  const { status, stdout, stderr } = opmat(args);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("a formula that starts with -V is read, and is no request for the version", () => {
  const claim = ["--family", "V=chebyshev-v", "--for", "n >= 0", "--claim", "-V(n, x) = V(n, x)", "--json"];
  const verdict = opmat(["verify", ...claim]);
  expect([verdict.status, JSON.parse(verdict.stdout).claims[0].verdict]).toEqual([1, "false"]);
  const matrix = opmat(["matrix", "multiply", "monomial", "--size", "1", "--by", "-V*x", "--json"]);
  expect(JSON.parse(matrix.stdout).rows).toEqual([["0", "-V"]]);
  for (const args of [["-V"], ["--version"], ["verify", "--version"]]) expect(opmat(args).stdout).toMatch(/^\d+\.\d+/);
});
