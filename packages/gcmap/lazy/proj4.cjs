exports.loadProj4 = () => require("proj4/dist/proj4.js");
