exports.loadProj4 = () => require("./generated/proj4.cjs");
exports.loadD3Geo = () => require("./generated/d3-geo.cjs");
exports.loadNaturalEarth = () => require("./generated/natural-earth.cjs");
