exports.loadDecoderGlue = () => require("./generated/avif-decoder-glue.cjs");
exports.loadEncoderGlue = () => require("./generated/avif-encoder-glue.cjs");
