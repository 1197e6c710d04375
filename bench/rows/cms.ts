import { ImageCms, type Mode } from "pillow-ts";
import { displayP3, linearRgb, press } from "../../packages/cms/test/profiles.ts";
import type { Row } from "../row.ts";

const python = (profile: Uint8Array, mode: Mode): string => `from PIL import ImageCms
profile = ImageCms.getOpenProfile(io.BytesIO(bytes.fromhex('${Buffer.from(profile).toString("hex")}')))
srgb = ImageCms.createProfile('sRGB')
im = photo('${mode}')`;

function applied(name: string, target: number, profile: Uint8Array, from: Mode, to: Mode): Row {
  return {
    name: `ImageCms, ${name}`,
    target,
    ours(inputs) {
      const im = inputs.photo(from);
      const transform = ImageCms.buildTransform(profile, ImageCms.createProfile("sRGB"), from, to);
      return () => ImageCms.applyTransform(im, transform);
    },
    pillow: `${python(profile, from)}
transform = ImageCms.buildTransform(profile, srgb, '${from}', '${to}')
ImageCms.applyTransform(im, transform)`,
  };
}

export const rows: Row[] = [
  applied("Display P3 to sRGB", 2, displayP3(), "RGB", "RGB"),
  applied("Display P3 to sRGB, with alpha", 2, displayP3(), "RGBA", "RGBA"),
  applied("linear RGB to sRGB", 2, linearRgb(), "RGB", "RGB"),
  applied("CMYK to sRGB", 0.7, press(), "CMYK", "RGB"),
  {
    name: "ImageCms, sRGB to CMYK",
    target: 0.7,
    ours(inputs) {
      const im = inputs.photo();
      const transform = ImageCms.buildTransform(ImageCms.createProfile("sRGB"), press(), "RGB", "CMYK");
      return () => ImageCms.applyTransform(im, transform);
    },
    pillow: `${python(press(), "RGB")}
transform = ImageCms.buildTransform(srgb, profile, 'RGB', 'CMYK')
ImageCms.applyTransform(im, transform)`,
  },
  {
    name: "ImageCms.toSRGB of a P3 thumbnail",
    target: 2,
    ours(inputs) {
      const im = inputs.photo().resize([256, 192]);
      im.info.icc_profile = displayP3();
      return () => ImageCms.toSRGB(im);
    },
    pillow: `${python(displayP3(), "RGB")}.resize((256, 192))\nImageCms.profileToProfile(im, profile, srgb)`,
  },
];
