import { bsdLicense } from "../bsd-license.ts";
import { embedWasm, readPackageFile, writeGenerated } from "../embed.ts";
import { wrapLoader } from "../emscripten.ts";

const PATH = "@cornerstonejs/codec-openjpeg/dist/openjpegwasm";
const license = bsdLicense("OpenJPEG", [
  "2002-2014 Universite catholique de Louvain (UCL), Belgium",
  "2002-2014 Professor Benoit Macq",
  "2003-2014 Antonin Descampe",
  "2003-2009 Francois-Olivier Devaux",
  "2005 Herve Drolon, FreeImage Team",
  "2002-2003 Yannick Verschueren",
  "2001-2003 David Janssens",
  "2011-2012 Centre National d'Etudes Spatiales (CNES), France",
  "2012 CS Systemes d'Information, France",
]);
const notice = `${PATH}.js (MIT, copyright Chris Hafey), wrapped as CommonJS. It runs ${license}`;

// This loader is a universal module. Its branch for Node never runs, but bundlers would follow its requires.
const loader = readPackageFile(`${PATH}.js`)
  .toString()
  .replace(/^if \(typeof exports ===.*/ms, "const Module = OpenJPEGWASM;\nexport default Module;")
  .replace(/require\("\w+"\)|__filename|__dirname/g, "undefined");

writeGenerated("codecs/lazy/generated/openjpeg-glue.cjs", wrapLoader(loader, notice));
embedWasm("codecs", "openjpeg", readPackageFile(`${PATH}.wasm`));
