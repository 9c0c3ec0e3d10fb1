module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  transform: { "\\.ts$": "ts-jest" },
  testTimeout: 120000,
  // Looking up a global through jest's sandbox slows hot loops up to 200 times.
  sandboxInjectedGlobals: ["Math", "BigInt", "Number", "Infinity", "Float64Array"],
};
