// The CCITT schemes, which PDF uses too.

import type { Compression, Scratch } from "./compressions.ts";
import { faxTables } from "./fax-codes.ts";
import { collect } from "./scratch.ts";

/** The kernel's numbers for the fax schemes. */
export const Fax = { BYTE_ALIGNED: 0, WORD_ALIGNED: 1, GROUP_3: 2, GROUP_3_2D: 3, GROUP_4: 4 } as const;

export function fax(scheme: number): Compression & Required<Pick<Compression, "compress">> {
  const reserveLists = (kernel: Scratch, width: number): number => kernel.reserve(2 * 4 * (width + 4));
  return {
    bilevel: true,
    expand(kernel, data, { address, rowBytes, count, width }, { faxOptions }) {
      const variant = scheme === Fax.GROUP_3 && faxOptions & 1 ? Fax.GROUP_3_2D : scheme;
      const [source, codes, lists] = [
        kernel.place(data),
        kernel.place(faxTables().decoding),
        reserveLists(kernel, width),
      ];
      return (
        rowBytes * kernel.run.faxDecode(source, data.length, address, width, count, variant, codes, lists)
      );
    },
    compress(kernel, { address, count, width }) {
      const [codes, lists] = [kernel.place(faxTables().encoding), reserveLists(kernel, width)];
      return collect(kernel, (2 * width + 8) * count + 8, (target) =>
        kernel.run.faxEncode(address, target, width, count, scheme, codes, lists),
      );
    },
  };
}
