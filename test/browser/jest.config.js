const base = require("../../jest.config");

module.exports = {
  ...base,
  rootDir: "../..",
  roots: ["<rootDir>/test/browser"],
  testPathIgnorePatterns: [],
  maxWorkers: 1,
};
