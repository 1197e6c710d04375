exports.loadGlue = () => require("./generated/openjpeg-glue.cjs");
