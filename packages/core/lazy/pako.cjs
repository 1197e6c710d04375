exports.loadPako = () => require("pako");
