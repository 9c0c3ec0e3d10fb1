import { withinSeconds } from "../../src/cli/deadline";
import { InputError, Stopped } from "../../symbolic/errors";

test("work without checkpoints is broken off", () => {
  const endless = () => {
    for (let n = 1n; ; n++);
  };
  expect(() => withinSeconds(0.05, endless)).toThrow(Stopped);
});

test.each([100, 1e12, Infinity])("within %d seconds, results and errors pass through", (seconds) => {
  const refuse = () => {
    throw new InputError("bad-option", "No.", "");
  };
  expect(withinSeconds(seconds, () => 7)).toBe(7);
  expect(() => withinSeconds(seconds, refuse)).toThrow(InputError);
});
