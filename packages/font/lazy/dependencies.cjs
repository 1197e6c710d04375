exports.loadBrotli = () => require("./generated/brotli.cjs");
exports.loadBidi = () => {
  // Bundlers for browsers pick this package's ES module.
  const bidi = require("bidi-js");
  return (bidi.default ?? bidi)();
};
exports.loadAileron = () => require("./generated/aileron.cjs");
exports.loadArimo = () => require("./generated/arimo.cjs");
