import { decodeLatin1 } from "@pillow-ts/platform";

const LOOKS: [RegExp, string][] = [
  [/^....ftyp(avif|avis)/s, "an AVIF image"],
  [/^....ftyp(mif[12]|msf1|miaf).{4,24}avif/s, "an AVIF image"],
  [/^....ftyp(he[iv][cxms]|mif[12]|msf1|miaf)/s, "a HEIC image"],
  [/^....ftypcrx /s, "a Canon CR3 raw photo"],
  [/^....(ftyp|moov)/s, "an MP4 or QuickTime video"],
  [/^(\xff\n|\0\0\0\fJXL )/, "a JPEG XL image"],
  [/^\s*%PDF-/, "a PDF document"],
  [/^(%!PS|\xc5\xd0\xd3\xc6)/, "a PostScript document"],
  [/^PK.[^ ]/s, "a ZIP archive"],
  [/^.\x8b/s, "gzip-compressed data"],
  [/^\s*(<!--.*?-->\s*)?(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body|title|h1)\b/is, "an HTML page"],
  [/^\s*<(.*<)?(!doctype )?svg\b/is, "an SVG drawing"],
  [/^\s*<(\?xml|\w+)/, "an XML document"],
  [/^\s*[{[]\s*["{[]/, "JSON text"],
  [/^data:[\w/+.-]*[;,]/, "a data: URL, whose base64 part must be decoded first"],
  [/^(iVBORw0KGgo|\/9j\/|R0lGOD|UklGR)/, "an image in base64, which must be decoded first"],
  [/^(\xff\xfe([ -~]\0){4}|\xfe\xff(\0[ -~]){4})/, "text in UTF-16; save an XBM or XPM file as ASCII"],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer"],
  [/^(\xef\xbf\xbd|\xc2\x89PNG|\xc3\xbf\xc3\x98)/, "binary data that was damaged by being read as text"],
];

/** What the start of a file looks like, when it is something that we know but do not read. */
export function describeForeignFormat(start: Uint8Array): string | null {
  const text = decodeLatin1(start).replace(/^\xef\xbb\xbf/, "");
  return LOOKS.find(([pattern]) => pattern.test(text))?.[1] ?? null;
}
