// Quake II's textures: a name, the size, where four mipmaps start, and the name of the next texture of an animation.

import { viewOf } from "@pillow-ts/core/plugin";
import { ImageFile, ImagePalette, type Source } from "@pillow-ts/core/public";
import { openByName } from "./shared/open-by-name.ts";
import { untilZero } from "./shared/small-format.ts";

const HEADER_BYTES = 100;

/** A file holds no colours. These are the ones that Pillow gives it. */
const PALETTE =
  "0101010b0b0b1212121717171b1b1b1e1e1e2222222626262929292c2c2c2f2f2f3232323535353737373a3a3a3c3c3c" +
  "241e13221c12201b121f1a101d19101b170f1a160f18140d17130d16120d14100b130f0b100d0a0f0b0a0d0b070b0a07" +
  "232326222225222023211f22201e201f1d1e1d1b1c1b1a1a1a19191817171716161414141313131010100f0f0f0d0d0d" +
  "2d282029241c27221a251f17382e1e31291a2c25172620143c3014372c133328122d2410281f0f221a0b1b140a130f07" +
  "311a163017132e16102c140d2a120b270f0a250f07210d011e0b011c0b011a0b01180a01160a01130a011007010d0701" +
  "29231e27211c26201b251f1a231d19211c18201b171e19161c18141b171319141017130f14100d120f0b0f0b0a0b0a07" +
  "261a0f23190f20170f1c160f19130d14100b100d0a0b0a0733221f352926372f2d39353437393a3337393034362b3134" +
  "272e31222b2f1d282c17252a0f20260d1e250b1c220a1b2007191e07171b071418011216010f12010b0d01070a010101" +
  "2c21212a1f1f291d1d271c1c261a1a2418182217172116161e13131b1212181010160d0d120b0b0d0a0a0a0707010101" +
  "2e30292d2e272b2c262a2a2428292327272126261f24241d22221c1f1f1a1c1c181919161717131313100f0f0d0b0b0a" +
  "301e1b2d1c192c1a172a191428171326161024130f21120d1f100b1c0f0a190d0a160b07120a070f07010a0101010101" +
  "28293826273625263424243122222f20212d1e1f2a1d1d271b1b2519192117171e14141b131217100f130d0b0f0a0707" +
  "2f32292d30262b2e24292c21272a1e25281c23261a2125181e22141b1f10191c0d171a0a1317071013010d0f010a0b01" +
  "013f01133c0b1b3910203514233117232d182329183f3f3f3f3f393f3f313f3f2a3f3f203f3f143f3c123f390f3f350b" +
  "3f32073f2d013d2a013b2601392101371d01341a013216012f12012d0f012a0b012707012301011d0101170101100101" +
  "3d010119193f3f010101013f16161310100f0d0d0b3c2e2a362720302118291b103c393737322f312c282b2621302220";

let colors: Uint8Array | undefined;

/** The largest mipmap of a texture. `info` has its `name`, and perhaps a `next_name`. */
class WalFile extends ImageFile.ImageFile {
  override format = "WAL";
  override format_description = "Quake2 Texture";

  override _open(): void {
    const header = this.fp.read(HEADER_BYTES);
    if (header.length < HEADER_BYTES) throw new SyntaxError("its header is cut short");
    const [width, height, offset] = [32, 36, 40].map((at) => viewOf(header).getUint32(at, true));
    this._mode = "P";
    this._size = [width, height];
    colors ??= new Uint8Array(3 * 256).map((_, i) => parseInt(PALETTE.slice(2 * i, 2 * i + 2), 16));
    this.palette = ImagePalette.raw("RGB", colors);
    this.info.name = untilZero(header.subarray(0, 32));
    if (header[56] !== 0) this.info.next_name = untilZero(header.subarray(56, 88));
    this.tile = [["raw", [0, 0, width, height], offset, "P"]];
  }
}

/** The WAL format, which has no signature, so that `Image.open` does not try it. */
export const WalImageFile = {
  WalImageFile: WalFile,
  /** Opens a path, bytes or a file. */
  open: (filename: Source): WalFile => openByName(WalFile, "WAL", filename),
};

export declare namespace WalImageFile {
  type WalImageFile = InstanceType<typeof WalImageFile.WalImageFile>;
}
