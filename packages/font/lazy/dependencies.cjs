exports.loadFontkit = () => require("fontkit");
exports.loadShapingParts = () => require("fontkit/shapers/DefaultShaper");
exports.loadBidi = () => require("bidi-js")();
exports.loadAileron = () => require("./generated/aileron.cjs");
