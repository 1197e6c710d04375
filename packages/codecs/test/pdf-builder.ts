// Small PDFs in the shapes that other programs write, for the tests and the fuzzer.

import { deflateSync } from "node:zlib";

const latin1 = (text: string): Buffer => Buffer.from(text, "latin1");
const HEADER = "%PDF-1.5\n";

/** Objects 1 to 7. The two pages lie at different depths, and inherit a turn and a crop. */
export const OBJECTS = [
  "<</Type/Catalog/Pages 2 0 R/Lang(cs)/Odd#20#ffName[.5 -2 true null<4a4>]>>",
  "<</Type/Pages/Kids[3 0 R 5 0 R]/Count 2/Rotate 90/MediaBox[0 0 30 20]/CropBox[1 1 5 5]/Resources<<>>>>",
  "<</Type/Pages/Parent 2 0 R/Kids[4 0 R]/Count 1/MediaBox[0 0 7 7]>>",
  "<</Type/Page/Parent 3 0 R>>",
  "<</Type/Page/Parent 2 0 R>> % note",
  "<</Title 7 0 R/CreationDate(D:20200102030405+01'30')>>",
  "(Old \\(\\240\\))",
];

const body = (id: number, text: string): string => `${id} 0 obj\n${text}\nendobj\n`;
const ending = (offset: number): string => `startxref\n${offset}\n%%EOF`;
const TRAILER = "/Root 1 0 R/Info 6 0 R/ID[<01><02>]";

export function withTable(objects = OBJECTS, trailer = ""): Buffer {
  let [file, table] = [HEADER, `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`];
  for (const [index, text] of objects.entries()) {
    table += `${String(file.length).padStart(10, "0")} 00000 n \n`;
    file += body(index + 1, text);
  }
  return latin1(
    `${file}${table}trailer<</Size ${objects.length + 1}${TRAILER}${trailer}>>\n${ending(file.length)}`,
  );
}

function stream(entries: string, data: Uint8Array, compress: boolean): string {
  const stored = (compress ? deflateSync(data) : Buffer.from(data)).toString("latin1");
  return `<<${entries}${compress ? "/Filter/FlateDecode" : ""}/Length ${stored.length}>>stream\r\n${stored}\nendstream`;
}

/** All objects are packed in one stream. A hybrid file also has a table, which calls them free. */
export function withStreams(objects = OBJECTS, { compress = true, hybrid = false } = {}): Buffer {
  const [container, size] = [objects.length + 1, objects.length + 3];
  let [index, packed] = ["", ""];
  for (const [at, text] of objects.entries()) {
    index += `${at + 1} ${packed.length} `;
    packed += `${text}\n`;
  }
  const head = `/Type/ObjStm/N ${objects.length}/First ${index.length}`;
  let file = HEADER + body(container, stream(head, latin1(index + packed), compress));
  const start = file.length;
  const rows = [
    [0, 0, 0, 255],
    ...objects.map((_, at) => [2, 0, container, at]),
    [1, 0, HEADER.length, 0],
    [1, start >> 8, start & 255, 0],
  ];
  const predicted = rows.map((row, y) => [2, ...row.map((byte, x) => byte - (y ? rows[y - 1][x] : 0))]);
  const entries = `/Type/XRef/W[1 2 1]/Size ${size}${TRAILER}${compress ? "/DecodeParms<</Predictor 12/Columns 4>>" : ""}`;
  file += body(
    container + 1,
    stream(entries, Uint8Array.from((compress ? predicted : rows).flat()), compress),
  );
  if (!hybrid) return latin1(file + ending(start));
  const table = `xref\n0 ${container}\n${"0000000000 65535 f \n".repeat(container)}`;
  return latin1(`${file}${table}trailer<</Size ${size}${TRAILER}/XRefStm ${start}>>\n${ending(file.length)}`);
}
