exports.loadFontkit = () => require("./generated/fontkit.cjs").fontkit;
exports.loadShapingParts = () => require("./generated/fontkit.cjs").shapingParts;
// Vite and webpack hand over its ES module.
exports.loadBidi = () => (require("bidi-js").default ?? require("bidi-js"))();
exports.loadAileron = () => require("./generated/aileron.cjs");
