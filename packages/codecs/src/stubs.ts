// Formats that are only identified: three of scientific data, and MPEG video.

import { type Format, ImageFile } from "@pillow-ts/core/public";
import { readFields } from "./shared/small-format.ts";
import { stubModule } from "./shared/stub-handlers.ts";

/**
 * A file of data that has no one size. It is 1 × 1 in mode F, until a handler says more. A file of scientific data,
 * which only a handler can decode.
 */
abstract class DataStub extends ImageFile.StubImageFile {
  override _open(): void {
    this._mode = "F";
    this._size = [1, 1];
  }
}

/** The WMO's weather observations. */
class BufrStubImageFile extends DataStub {
  override format = "BUFR";
  override format_description = "BUFR";

  override _load(): ImageFile.StubHandler | null {
    return BufrStubImagePlugin._handler;
  }
}

/** The WMO's weather grids. */
class GribStubImageFile extends DataStub {
  override format = "GRIB";
  override format_description = "GRIB";

  override _load(): ImageFile.StubHandler | null {
    return GribStubImagePlugin._handler;
  }
}

/** A file in the Hierarchical Data Format. */
class HDF5StubImageFile extends DataStub {
  override format = "HDF5";
  override format_description = "HDF5";

  override _load(): ImageFile.StubHandler | null {
    return Hdf5StubImagePlugin._handler;
  }
}

/**
 * An MPEG-1 or MPEG-2 video stream. Its sequence header gives each side in 12 bits. An MPEG video, of which only the
 * size is read.
 */
class MpegImageFile extends ImageFile.StubImageFile {
  override format = "MPEG";
  override format_description = "MPEG";

  override _open(): void {
    const sides = readFields(this.fp, 7).getUint32(3);
    this.fp.seek(-7, 1);
    this._mode = "RGB";
    this._size = [(sides >> 12) & 0xfff, sides & 0xfff];
  }

  override _load(): ImageFile.StubHandler | null {
    return MpegImagePlugin._handler;
  }
}

export const bufr: Format = {
  id: "BUFR",
  extensions: [".bufr"],
  // A bulletin may come first. After the name are a length and an edition.
  signature: /^(BUFR|ZCZC)/,
  header: /BUFR...[\0-\x05]/s,
  writes: { modes: [] },
  load: () => ({ open: BufrStubImageFile, save: BufrStubImagePlugin._save }),
};

export const grib: Format = {
  id: "GRIB",
  extensions: [".grib"],
  signature: /^GRIB...[\x01\x02]/s,
  writes: { modes: [] },
  load: () => ({ open: GribStubImageFile, save: GribStubImagePlugin._save }),
};

export const hdf5: Format = {
  id: "HDF5",
  extensions: [".h5", ".hdf"],
  signature: /^\x89HDF\r\n\x1a\n/,
  writes: { modes: [] },
  load: () => ({ open: HDF5StubImageFile, save: Hdf5StubImagePlugin._save }),
};

export const mpeg: Format = {
  id: "MPEG",
  extensions: [".mpg", ".mpeg"],
  mime: "video/mpeg",
  signature: /^\0\0\x01\xb3/,
  writes: { modes: [] },
  load: () => ({ open: MpegImageFile, save: MpegImagePlugin._save }),
};

/** The BUFR format, which a handler from the application loads and saves. */
export const BufrStubImagePlugin = Object.assign(stubModule("BUFR"), { BufrStubImageFile });

export declare namespace BufrStubImagePlugin {
  type BufrStubImageFile = InstanceType<typeof BufrStubImagePlugin.BufrStubImageFile>;
}

/** The GRIB format, which a handler from the application loads and saves. */
export const GribStubImagePlugin = Object.assign(stubModule("GRIB"), { GribStubImageFile });

export declare namespace GribStubImagePlugin {
  type GribStubImageFile = InstanceType<typeof GribStubImagePlugin.GribStubImageFile>;
}

/** The HDF5 format, which a handler from the application loads and saves. */
export const Hdf5StubImagePlugin = Object.assign(stubModule("HDF5"), { HDF5StubImageFile });

export declare namespace Hdf5StubImagePlugin {
  type HDF5StubImageFile = InstanceType<typeof Hdf5StubImagePlugin.HDF5StubImageFile>;
}

/** The MPEG format, which a handler from the application loads and saves. */
export const MpegImagePlugin = Object.assign(stubModule("MPEG"), { MpegImageFile });

export declare namespace MpegImagePlugin {
  type MpegImageFile = InstanceType<typeof MpegImagePlugin.MpegImageFile>;
}
