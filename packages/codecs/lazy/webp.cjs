exports.loadDecoderGlue = () => require("./generated/webp-decoder-glue.cjs");
exports.loadEncoderGlue = () => require("./generated/webp-encoder-glue.cjs");
