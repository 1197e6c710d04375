// What the licences of the embedded works ask us to reproduce. A wrapper's npm package seldom has the notices of all
// that is compiled into its binary: those here follow each library's own sources, and the wrapper's build file.

import { readFileSync } from "node:fs";
import { AOM_PATENTS, BSD_2, BSD_3, ISC, MIT, OLD_MIT, ZLIB } from "./terms.ts";

function notice(work: string, terms: string, ...holders: string[]): string {
  return `${work}\n\n${holders.map((holder) => `Copyright ${holder}\n`).join("")}\n${terms}`;
}

const fromFile = (work: string, path: string): string =>
  `${work}\n\n${readFileSync(`node_modules/${path}`, "utf8")}`;

const UNDER_APACHE =
  "Licensed under the Apache License, Version 2.0, whose text is in pillow-ts's dist/licenses.txt.\n";

export const LIBWEBP = fromFile("libwebp, with libsharpyuv", "@jsquash/webp/codec/LICENSE.codec.md");

export const LIBAVIF = notice(
  "libavif and libaom",
  BSD_2,
  "2019-2021 Joe Drago",
  "2018-2019 VideoLAN and dav1d authors",
  "2018 Two Orioles, LLC",
  "2020 Cloudinary",
  "2020-2023 Google LLC",
  "2016 Alliance for Open Media",
);

export const OPENJPEG = notice(
  "OpenJPEG",
  BSD_2,
  "2002-2014 Universite catholique de Louvain (UCL), Belgium",
  "2002-2014 Professor Benoit Macq",
  "2003-2014 Antonin Descampe",
  "2003-2009 Francois-Olivier Devaux",
  "2005 Herve Drolon, FreeImage Team",
  "2002-2004 Yannick Verschueren",
  "2001-2003 David Janssens",
  "2006-2007 Parvatha Elangovan",
  "2007 Callum Lerwick; Jonathan Ballard",
  "2008 Jerome Fimes, Communications & Systemes",
  "2008, 2011-2012 Centre National d'Etudes Spatiales (CNES), France",
  "2010-2011 Kaori Hagihara",
  "2012 CS Systemes d'Information, France; Carl Hetherington",
  "2015 Mathieu Malaterre; Matthieu Darbois",
  "2016 Even Rouault",
  "2017 IntoPIX SA",
  "2021 Aous Naman; Kakadu Software Pty Ltd, Australia; The University of New South Wales, Australia",
);

export const BROTLI = [
  notice(
    "The Brotli decoder, ported to JavaScript, and here minified",
    UNDER_APACHE,
    "2013 Google Inc. All Rights Reserved.",
  ),
  notice("brotli.js", MIT, "Devon Govett"),
].join("\n");

const HARFBUZZ = notice(
  "HarfBuzz",
  OLD_MIT,
  "2010-2022 Google, Inc.",
  "2015-2020 Ebrahim Byagowi",
  "2019, 2020 Facebook, Inc.",
  "2012, 2015 Mozilla Foundation",
  "2011 Codethink Limited",
  "2008, 2010 Nokia Corporation and/or its subsidiary(-ies)",
  "2009 Keith Stribley",
  "2011 Martin Hosken and SIL International",
  "2007 Chris Wilson",
  "2005, 2006, 2020-2023 Behdad Esfahbod",
  "2004, 2007-2010, 2013, 2021-2023 Red Hat, Inc.",
  "1998-2005 David Turner and Werner Lemberg",
  "2016 Igalia S.L.",
  "2022 Matthias Clasen",
  "2018, 2021 Khaled Hosny",
  "2018-2020 Adobe, Inc",
  "2013-2015 Alexei Podtelezhnikov",
);

const JSQUASH = notice(
  "jSquash, derived from Google's Squoosh; its loaders are here wrapped as CommonJS",
  UNDER_APACHE,
  "2023 jamsinclair",
);

/** The C++ runtime is in some too, but LLVM's licence asks for no notice in a binary. */
const EMSCRIPTEN = [
  notice("Emscripten's runtime", MIT, "2010-2014 Emscripten authors"),
  notice("musl", MIT, "2005-2020 Rich Felker, et al."),
];

const AVIF = [JSQUASH, LIBAVIF, AOM_PATENTS, ...EMSCRIPTEN];
const WEBP = [JSQUASH, LIBWEBP, ...EMSCRIPTEN];

/** By the name of each library's WebAssembly. */
export const BINARIES: Record<string, readonly string[]> = {
  "avif-decoder": AVIF,
  "avif-encoder": [
    ...AVIF,
    LIBWEBP,
    notice("fastfeat, in libaom", BSD_3, "2006, 2008 Edward Rosten"),
    notice("vector, in libaom", MIT, "2016 Peter Goldsborough"),
  ],
  harfbuzz: [
    fromFile("harfbuzzjs", "harfbuzzjs/LICENSE"),
    HARFBUZZ,
    notice("HarfBuzz's Unicode functions", ISC, "2012 Grigori Goronzy"),
    notice(
      "HarfBuzz's hash function, and its data for the Universal Shaping Engine",
      MIT,
      "2012 Zilong Tan",
      "Microsoft Corporation",
    ),
    ...EMSCRIPTEN,
  ],
  // It is our own.
  "harfbuzz-relay": [],
  lcms: [
    fromFile("lcms-wasm", "lcms-wasm/LICENSE.md"),
    notice("Little CMS", MIT, "1998-2023 Marti Maria Saguer"),
    ...EMSCRIPTEN,
  ],
  openjpeg: [
    notice("@cornerstonejs/codec-openjpeg", MIT, "2019 Open Health Imaging Foundation", "Chris Hafey"),
    OPENJPEG,
    ...EMSCRIPTEN,
  ],
  "webp-decoder": WEBP,
  "webp-encoder": WEBP,
  "xz-decoder": [
    notice(
      "xz-decompress, which runs Lasse Collin's XZ Embedded, from the public domain",
      MIT,
      "Tim Perry",
      "Steven Sanderson",
    ),
    notice("walloc", MIT, "2020 Igalia, S.L."),
  ],
  "zstd-decoder": [
    fromFile("zstddec, and Zstandard, now copyright Meta Platforms, Inc. and affiliates", "zstddec/LICENSE"),
    ...EMSCRIPTEN,
  ],
};

/** What is neither a library's WebAssembly, nor in the licence file of a bundled package. */
export const OTHERS = [
  fromFile(
    "AssemblyScript's standard library, in the kernels, under the Apache License",
    "assemblyscript/NOTICE",
  ),
  notice(
    "zlib, as ported in pako",
    ZLIB,
    "1995-2013 Jean-loup Gailly and Mark Adler",
    "2014-2017 Vitaly Puzrin and Andrey Tupitsin",
  ),
  notice("d3-scale-chromatic, from which gcmap's colour scales are sampled", ISC, "2010-2024 Mike Bostock"),
];
