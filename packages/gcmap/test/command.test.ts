import { spawnSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { Readable } from "node:stream";
import { Image } from "pillow-ts";
import { GCMapper, Gradient } from "pillow-ts/gcmap";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../core/test/scratch.ts";
import { readPlaces } from "../src/command/places.ts";
import { readRoutes } from "../src/command/routes.ts";
import { RowSplitter } from "../src/command/rows.ts";
import { decodeText } from "../src/command/text.ts";

function fileOf(content: string | Buffer) {
  const path = scratchFolder()("table.csv");
  writeFileSync(path, content);
  return path;
}

async function read(content: string | Buffer, options = {}) {
  const [routes, tally] = await readRoutes(fileOf(content), options);
  return {
    rows: Array.from({ length: routes.length }, (_, i) => routes.columns.map((column) => column[i])),
    ...tally,
  };
}

const CLEAN = "lon1,lat1,lon2,lat2,count\n-0.5,51.5,2.25,48.75,1200\n139.75,35.5,-122.5,37.5,3\n";
const ROWS = [
  [-0.5, 51.5, 2.25, 48.75, 1200],
  [139.75, 35.5, -122.5, 37.5, 3],
];

describe("a file as people save it reads as the clean one", () => {
  test.each([
    ["clean", CLEAN],
    ["with a byte-order mark and CRLF", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`],
    ["in UTF-16 with tabs", Buffer.from(`\ufeff${CLEAN.replaceAll(",", "\t")}`, "utf16le")],
    ["in big-endian UTF-16 without a mark", Buffer.from(CLEAN, "utf16le").swap16()],
    ["in Windows-1252 under a title", Buffer.from(`Vols d'été, 2024\n\n${CLEAN}`, "latin1")],
    [
      "with semicolons, decimal commas and thousands",
      CLEAN.replaceAll(",", ";").replaceAll(".", ",").replace("1200", "1.200"),
    ],
    ["with a declared separator", `sep=;\n${CLEAN.replaceAll(",", ";")}`],
    [
      "padded, in capitals, with empty rows",
      CLEAN.toUpperCase().replaceAll(",", " ,\u00a0").replaceAll("\n", "\n,,,,\n\n"),
    ],
    ["joined from two", CLEAN.replace("\n139", "\n\ufefflon1,lat1,lon2,lat2,count\n139")],
    [
      "with other names in another order",
      'Origin Lat,Origin Lng,Flights,dest_latitude,dest_longitude\n51°30′N,0.5W,"1,200",48.75,2.25\n35.5,139.75,3,37.5,−122.5',
    ],
  ])("%s", async (_, content) => {
    expect(await read(content)).toMatchObject({ rows: ROWS, skipped: 0 });
  });

  test("by --columns, with names or numbers", async () => {
    const renamed = CLEAN.replace(/.*/, "a,b,c,d,e");
    expect((await read(renamed, { columns: ["A", "b", "c", "d", "e"] })).rows).toEqual(ROWS);
    for (const content of [renamed, CLEAN.replace(/.*\n/, "")]) {
      expect(await read(content, { columns: ["1", "2", "3", "4", "5"] })).toMatchObject({
        rows: ROWS,
        skipped: 0,
      });
    }
  });
});

test("rows that cannot be used are counted and reported by line", async () => {
  const { rows, skipped, examples } = await read(
    `${CLEAN}\n1,2,x,4,1\n35.5,139.75,0,0,1\n1,5,2,5,3,5,4,5,1\n1,2,3\n`,
  );
  expect([rows, skipped]).toEqual([ROWS, 4]);
  expect(examples).toEqual([
    'line 5: longitude "x" is not a number',
    "line 6: latitude 139.75 is beyond ±90; are the latitude and longitude columns swapped?",
    "line 7: it has 9 cells, but the header has 5",
    "line 8: a latitude is missing",
  ]);
});

test.each([
  ["1,2,3,4\n", /their order is never guessed/],
  ["lon1,lat1,lon2,lat2,from_lon\n", /"lon1" \(column 1\) and "from_lon" \(column 5\) could each be/],
  ["lon1;lat1;lon2;lat2;count\n1;2;3;4;1.200\n", /line 2: count "1.200" may have a decimal mark/],
  ["origin,destination\nLHR,CDG\n", /give their positions with --places/],
  ["PK\x03\x04", /export the sheet as CSV/],
])("an ambiguous or foreign file is refused with its cause: %j", async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

describe("a stray quote costs its own row at most", () => {
  const table = (names: string[]) =>
    `name,lon1,lat1,lon2,lat2,note\n${names.map((name, i) => `${name},${i},1,2,3,`).join("\n")}`;

  test.each([
    [['"Big" Apple', "b"]],
    [['"Open', "b", "c"]],
    [['"Open', "b", '"Quoted, c"']],
    [['"Open', 'Disc 12"']],
    [['"', '"', "c", '"']],
    [['"Open', ...Array(300).fill("b"), 'Disc 12"']],
  ])("and none in a name: %#", async (names) => {
    const { rows, skipped } = await read(table(names));
    expect([rows.map(([lon]) => lon), skipped]).toEqual([names.map((_, i) => i), 0]);
  });

  test("in a number", async () => {
    expect(await read(`lon1,lat1,lon2,lat2\n1,2,3,"4\n${"5,6,7,8\n".repeat(20_000)}x,2,3,4"`)).toMatchObject({
      used: 20_000,
      examples: ['line 2: latitude ""4" is not a number', 'line 20003: longitude "x" is not a number'],
    });
  });

  test("while cells of several lines stay whole", async () => {
    const text = `${table(['"a\nb"'])}"Street\n\nOne, two, three, four, five, ""six"""\nc,1,1,2,3,`;
    expect(await read(text)).toMatchObject({ used: 2, skipped: 0 });
  });
});

test.each(["\n", "\r\n", "\r"])("a row is reported by its first line, with %j", async (end) => {
  const text = 'name,lon1,lat1,lon2,lat2\n"a\nb\nc",1,2,3,4\n\n"d\ne",x,2,3,4\nf,y,2,3,4\n';
  const { examples } = await read(text.replaceAll("\n", end));
  expect(examples.map((example) => example.split(":")[0])).toEqual(["line 6", "line 8"]);
});

test("a line break may be split between parts", () => {
  const splitter = new RowSplitter({ delimiter: ",", isData: () => false });
  const rows = ["a\r", "", "\nb", "c"].flatMap((part, i) => [...splitter.split(part, i === 3)]);
  expect(rows).toEqual([
    { cells: ["a"], line: 1 },
    { cells: ["bc"], line: 2 },
  ]);
});

test.each([
  [undefined, "\x8aiauliai", "Šiauliai"],
  ["windows-1250", "\xa3\xf3d\x9f", "Łódź"],
  ["windows-1250", "\xc5\x81\xc3\xb3d\xc5\xba", "Łódź"],
  ["shift_jis", "\x83\x7c\x81\x5b\x83\x67", "ポート"],
])("labels in the encoding %s", async (encoding, bytes, name) => {
  const file = fileOf(Buffer.from(`from|lon1|lat1|lon2|lat2\n${bytes}|1|2|3|4`, "latin1"));
  const [routes] = await readRoutes(file, { named: true, encoding });
  expect([...routes.names.values()]).toMatchObject([{ name }]);
});

test("OpenFlights' files work as they come, with repeated pairs counted", async () => {
  const airports = [
    '1,"North, ""Field""","A","X","AAA","XAAA",10.5,20.5,5,0,"U","Etc/UTC","airport","OurAirports"',
    '2,"South","B","X",\\N,"XBBB",-10.5,-20.5,5,\\N,\\N,\\N,"airport","OurAirports"',
  ];
  const routes = [
    "2B,410,AAA,1,XBBB,2,,0,CR2",
    "3C,\\N,AAA,1,OLD,2,Y,0,320 319",
    "2B,410,XBBB,2,AAA,\\N,,0,",
    "2B,410,AAA,1,ZZZ,\\N,,0,",
  ];
  const [places] = await readPlaces(fileOf(airports.join("\n")), undefined);
  expect(await read(routes.join("\r\n"), { places })).toMatchObject({
    rows: [
      [20.5, 10.5, -20.5, -10.5, 2],
      [-20.5, -10.5, 20.5, 10.5, 1],
    ],
    examples: ['line 4: "ZZZ" is not among the places'],
  });
});

test("labels survive a stray byte and a line break, and a row of totals is no route", async () => {
  const start = 'from,lon1,lat1,to,lon2,lat2\nZu\u0308rich,1,2,"São\nPaulo",3,4\n';
  const file = fileOf(
    Buffer.concat([Buffer.from(start), Buffer.from("Genève,5,6,,7,8\nTotal,6,8,,10,12", "latin1")]),
  );
  const [routes, tally] = await readRoutes(file, { named: true });
  expect(Array.from(routes.names.values(), ({ name }) => name)).toEqual(["Zürich", "São Paulo", "Genève"]);
  expect(tally.examples).toEqual(["line 5: it is a total, not a route"]);
});

test("a character may be split between chunks", async () => {
  const bytes = Buffer.from(`${"x".repeat(4096)}é東😀`);
  let text = "";
  const chunks = [bytes.subarray(0, 4097), ...Array.from(bytes.subarray(4097), (byte) => Buffer.of(byte))];
  for await (const part of decodeText(Readable.from(chunks))) text += part;
  expect(text.slice(4096)).toBe("é東😀");
});

test("places match across encodings and case, and a doubled code is not guessed", async () => {
  const [places] = await readPlaces(
    fileOf(
      Buffer.from("Name;Latitude;Longitude\nZürich;47,5;8,5\nParis;49;2\nParis;33;-95\nRom;42;12", "latin1"),
    ),
    undefined,
  );
  expect(await read("from,to\nZÜRICH,rom\nRom,Paris\n", { places })).toMatchObject({
    rows: [[8.5, 47.5, 12, 42, 1]],
    examples: ['line 3: "Paris" is in the places twice, at different positions'],
  });
});

describe("the built command", () => {
  const gcmap = (args: string[], input = "") =>
    spawnSync(process.execPath, ["dist/gcmap-command.js", ...args], { input });

  test("draws standard input with every option, as the library does", () => {
    const flags =
      "-o - -w 90 --height 70 --proj ortho --lon_0 -40 --lat-0 60 --bounds fit --bgcol 1,2,3 --cols red,0.9:rgb(0,0,255) --line-width 2.5 --gc-resolution 3";
    const cols = Gradient([
      [0, 255, 0, 0],
      [0.9, 0, 0, 255],
    ]);
    const mapper = new GCMapper({
      width: 90,
      height: 70,
      proj: "ortho",
      lon_0: -40,
      lat_0: 60,
      bounds: "fit",
      bgcol: [1, 2, 3],
      cols,
      line_width: 2.5,
      gc_resolution: 3,
    });
    mapper.set_data(...(ROWS[0].map((_, i) => ROWS.map((row) => row[i])) as never));
    expect(Image.open(gcmap(flags.split(" "), CLEAN).stdout).tobytes()).toEqual(mapper.draw().tobytes());
  });

  test.each(["black", "white", "gray"])("shows a lone route on %s", (bgcol) => {
    const { stdout, stderr } = gcmap(["-o", "-", "--bgcol", bgcol], "lon1,lat1,lon2,lat2\n0,51,-74,41\n");
    const [darkest, lightest] = Image.open(stdout).convert("L").getextrema() as number[];
    expect(lightest - darkest).toBeGreaterThan(80);
    expect(stderr.toString()).toBe("Drew 1 route from 1 row into -\n");
  });

  test("draws layers as the library does, with a file after a flag whose value is optional", () => {
    const geojson = '{"type":"Point","coordinates":[20,20]}';
    const routes = fileOf("from,lon1,lat1,to,lon2,lat2\nZürich,8.5,47.5,Lima,-77,-12\n");
    const flags =
      "-o - -w 300 --theme paper --no-borders --graticule red --cols magma --legend --title Hi --geojson";
    const { stdout } = gcmap([
      ...flags.split(" "),
      fileOf(Buffer.from(`\ufeff${geojson}`, "utf16le")),
      "--labels",
      routes,
    ]);
    const mapper = new GCMapper({
      width: 300,
      theme: "paper",
      borders: false,
      graticule: "red",
      cols: "magma",
      legend: true,
      title: "Hi",
      geojson,
      labels: true,
    });
    mapper.set_data([8.5], [47.5], [-77], [-12]);
    mapper.setPlaces([
      { name: "Zürich", lon: 8.5, lat: 47.5 },
      { name: "Lima", lon: -77, lat: -12 },
    ]);
    expect(Buffer.compare(Image.open(stdout).tobytes(), mapper.draw().tobytes())).toBe(0);
  });

  test.each([
    [[], "lon1,lat1,lon2,lat2\n", /has a header but no rows/],
    [["--labels"], CLEAN, /--labels needs names/],
    [["--geojson", "package.json"], CLEAN, /cannot read package.json: type is "module"/],
  ])("refuses %j with its cause", (flags, input, message) => {
    const { status, stderr } = gcmap(["-o", "-", ...flags], input);
    expect([status, stderr.toString()]).toEqual([1, expect.stringMatching(message)]);
  });

  test("warns of labels whose encoding it guessed, and of no other text", () => {
    const file = (from, note) =>
      fileOf(Buffer.from(`from,lon1,lat1,lon2,lat2,note\n${from},1,2,3,4,${note}`, "latin1"));
    const said = (...words) => gcmap(["-q", "-o", "-", "--labels", "5", ...words]).stderr.toString();
    expect(said(file("Genève", ""))).toMatch(/"Genève" were read as Windows-1252.*--encoding/);
    expect(said(file("Genève", ""), "--encoding", "cp1252")).toBe("");
    expect(said(file("Bern", "été"))).toBe("");
  });

  test("prints its version", () => {
    expect(gcmap(["--version"]).stdout.toString()).toMatch(/^\d+\.\d+\.\d+\n$/);
  });

  test("writes no map when no row can be used", () => {
    const output = scratchFolder()("map.png");
    const { status, stderr } = gcmap(["-o", output], "lon1,lat1,lon2,lat2\n0,100,0,0\n");
    expect([status, existsSync(output)]).toEqual([1, false]);
    expect(stderr.toString()).toMatch(/1 of 1 rows cannot be used\n {2}line 2/);
  });
});
