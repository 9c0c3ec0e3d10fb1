// d3's packages are ES modules only, and jest loads CommonJS.
module.exports = {
  process: (source) => require("esbuild").transformSync(source, { format: "cjs" }),
};
