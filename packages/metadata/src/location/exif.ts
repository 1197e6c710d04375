import { warn } from "@pillow-ts/platform";
import type { TagMap } from "../exif/directory.ts";
import type { Exif } from "../exif/exif.ts";
import { itemsOf, type TagValue } from "../exif/values.ts";
import { Base, IFD } from "../tags/exif-tags.ts";
import { decodeText } from "../text.ts";
import { holdsCoordinates } from "./coordinates.ts";

/** Tags that hold a block of other metadata, or point to one. */
const CONTAINERS: readonly number[] = [
  ...[IFD.GPSInfo, IFD.MakerNote, Base.XMLPacket, Base.IPTCNAA, Base.ImageResources],
  ...[Base.SubIFDs, Base.JpegIFOffset, Base.JpegIFByteCount, Base.DNGPrivateData, Base.OriginalRawFileData],
];
/** Standard tags that `Base` lacks: Interop's version, the subject's area, and Exif 3's titles and credits. */
const UNNAMED = [0x0002, 0x9214, 0xa436, 0xa437, 0xa438, 0xa439, 0xa43a, 0xa43b, 0xa43c];

function tellsPosition(value: TagValue): boolean {
  return itemsOf(value).some((item) =>
    item instanceof Uint8Array
      ? holdsCoordinates(decodeText(item))
      : typeof item === "string" && holdsCoordinates(item),
  );
}

/** Leaves only standard tags that do not give the location. A private one may be anything, as GeoTIFF's show. */
export function removeLocation(exif: Exif): void {
  const names = new Map<number, string>(Object.entries(Base).map(([name, tag]) => [tag, name]));
  const prune = (tags: TagMap): void => {
    for (const [tag, value] of [...tags]) {
      if (CONTAINERS.includes(tag) || !(names.has(tag) || UNNAMED.includes(tag))) {
        tags.delete(tag);
      } else if (tellsPosition(value)) {
        tags.delete(tag);
        warn(`the EXIF tag ${names.get(tag) ?? tag} is left out: it holds coordinates`);
      }
    }
  };
  // Deleting its pointer is what makes `exif` forget a directory that it has handed out.
  exif.delete(IFD.GPSInfo);
  for (const tags of [exif, exif.get_ifd(IFD.Exif), exif.get_ifd(IFD.Interop)]) prune(tags);
}
