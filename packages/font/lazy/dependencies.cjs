exports.loadFontkit = () => require("./generated/fontkit.cjs").fontkit;
exports.loadShapingParts = () => require("./generated/fontkit.cjs").shapingParts;
exports.loadBidi = () => require("bidi-js")();
exports.loadAileron = () => require("./generated/aileron.cjs");
