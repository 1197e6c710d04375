// Draws the picture of docs/colour.md.

import { Image, ImageCms, ImageDraw, ImageFont } from "pillow-ts";
import { displayP3, proPhoto } from "../../packages/cms/test/profiles.ts";

const [GAP, CAPTION] = [12, 28];
const photo = Image.open(new URL("../../test-images/photo.jpg", import.meta.url));
photo.thumbnail([280, 280]);

/** The photo as a camera or an editor would store it. */
const storedIn = (profile: Uint8Array): Image =>
  ImageCms.profileToProfile(photo, ImageCms.createProfile("sRGB"), profile);

const wide = storedIn(proPhoto());
const panels: [string, Image][] = [
  ["ProPhoto RGB, profile ignored", wide],
  ["Display P3, profile ignored", storedIn(displayP3())],
  ["After toSRGB", ImageCms.toSRGB(wide)],
];

const figure = Image.new("RGB", [panels.length * (photo.width + GAP) - GAP, photo.height + CAPTION], "white");
const font = ImageFont.load_default(15);
panels.forEach(([caption, im], i) => {
  const left = i * (photo.width + GAP);
  figure.paste(im, [left, 0]);
  ImageDraw.Draw(figure).text([left + photo.width / 2, photo.height + CAPTION / 2], caption, "#17324d", {
    font,
    anchor: "mm",
  });
});
figure.save(new URL("../images/colour.jpg", import.meta.url), { quality: 90, subsampling: 0 });
