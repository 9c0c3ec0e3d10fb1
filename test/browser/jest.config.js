// eslint-disable-next-line @typescript-eslint/no-require-imports -- a CommonJS file
const base = require("../../jest.config");

module.exports = {
  ...base,
  rootDir: "../..",
  roots: ["<rootDir>/test/browser"],
  testPathIgnorePatterns: [],
  maxWorkers: 1,
};
