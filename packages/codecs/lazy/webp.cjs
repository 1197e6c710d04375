exports.loadDecoder = () => ({
  glue: require("./generated/webp-decoder-glue.cjs"),
  wasm: require("./generated/webp-decoder.cjs"),
});

exports.loadEncoder = () => ({
  glue: require("./generated/webp-encoder-glue.cjs"),
  wasm: require("./generated/webp-encoder.cjs"),
});
