module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  testPathIgnorePatterns: ["<rootDir>/test/browser/"],
  transform: { "\\.ts$": "ts-jest", "/node_modules/.*\\.m?js$": "<rootDir>/test/support/esm-transform.js" },
  transformIgnorePatterns: ["/node_modules/(?!d3-|internmap)"],
  // By default jest leaves a core free, which on two cores halves its speed.
  maxWorkers: "100%",
  testTimeout: 120000,
  // Looking up a global through jest's sandbox slows hot loops up to 200 times.
  sandboxInjectedGlobals: ["Math", "BigInt", "Number", "Infinity", "Float64Array"],
};
