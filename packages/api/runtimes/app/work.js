import { Image, ImageDraw, WebPImagePlugin } from "pillow-ts";

/** The same job for the page, the worker and Node. */
export async function caption(file) {
  const im = (await Image.openAsync(file)).resize([240, 160], Image.Resampling.LANCZOS);
  ImageDraw.Draw(im).text([12, 12], "Sunset", { fill: "white", font_size: 28 });
  await WebPImagePlugin.loadCodec();
  const files = [await im.toBlob("PNG"), await im.toBlob("JPEG"), await im.toBlob("WEBP")];
  return { im, files };
}
