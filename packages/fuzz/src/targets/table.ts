import { looksLikeCoordinate } from "../../../gcmap/src/command/numbers.ts";
import { RowSplitter } from "../../../gcmap/src/command/rows.ts";
import { latin1, mutateText, textOf } from "../mutate.ts";
import type { Target } from "../target.ts";

export const table: Target = {
  seeds: () => [latin1('name,lon,lat\r\n"a, ""b""",1,2\r\n "c\nd" ,3,"4"\n"Big" Apple,5,6\n12",7,8')],
  damage: (seed, random) => mutateText(seed, random, ['"', '""', ',"', '",', "\r", "\n"]),
  use(input, probe, random) {
    const splitter = new RowSplitter({ delimiter: ",", isData: ([, lon = ""]) => looksLikeCoordinate(lon) });
    const text = textOf(input);
    const cut = random.int(0, text.length);
    probe(() => [...splitter.split(text.slice(0, cut), false), ...splitter.split(text.slice(cut), true)]);
  },
};
