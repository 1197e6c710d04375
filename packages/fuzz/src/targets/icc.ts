import { Image, ImageCms } from "pillow-ts";
import { displayP3, grey, press, scanner } from "../../../cms/test/profiles.ts";
import { D50 } from "../../../cms/src/icc/colorimetry.ts";
import { fixed, shorts, tag, words, writeProfile, zeros } from "../../../cms/src/icc/write.ts";
import type { Target } from "../target.ts";

const ATTRIBUTES = Object.entries(Object.getOwnPropertyDescriptors(ImageCms.core.CmsProfile.prototype))
  .filter(([, member]) => "get" in member)
  .map(([name]) => name);

/** The types of tag that the other seeds lack. */
function annotated(): Uint8Array {
  return writeProfile(
    { version: 0x02100000, kind: "mntrGRAYXYZ " },
    {
      desc: tag("desc", words(5), "Grey", zeros(79)),
      cprt: tag("text", "None", zeros(1)),
      kTRC: tag("curv", words(3), shorts(0, 14000, 65535)),
      tech: tag("sig ", "CRT "),
      meas: tag("meas", words(1), fixed(...D50), words(1, 0, 2)),
      view: tag("view", fixed(...D50, ...D50), words(1)),
      clrt: tag("clrt", words(1), "Black", zeros(33)),
      cicp: tag("cicp", [9, 16, 0, 1]),
    },
  );
}

export const icc: Target = {
  // A table takes long to turn into a transform, so those seeds are drawn less often.
  seeds: () => [
    press(),
    scanner(),
    ...Array.from({ length: 7 }, () => [displayP3(), grey(1.8), annotated()]).flat(),
  ],
  allows: (error) => error instanceof ImageCms.PyCMSError,
  use(input, probe) {
    const { profile } = ImageCms.getOpenProfile(input);
    for (const name of ATTRIBUTES) probe(() => Reflect.get(profile, name) as unknown);
    const im = Image.new(profile.xcolor_space === "CMYK" ? "CMYK" : "RGB", [3, 2], "teal");
    im.info.icc_profile = input;
    probe(() => ImageCms.toSRGB(im).tobytes());
  },
};
