// Every repeat in these patterns is bounded, so a search takes time in proportion to the text.
const SPELLINGS = [
  // A field of JSON, of XML or of a keyword: "MAPLatitude": 48.8, geo:lat=48.8
  /(?:gps[a-z]{0,20}|latitude|longt?itude|\b(?:lat|lon|lng|long(?!\W{1,9}\d{4}))|_(?:lat|lon|lng)|coordinates)(?:[\s"'\\]{0,4}[=:>][\s"'\\[]{0,4}[-+NSEW]?\d|\s[-+]?\d{1,3}[.,]\d{3})/i,
  // A URI of RFC 5870, or a link to a map: geo:48.8,2.2, ?q=48.857,2.295 and #map=17/48.857/2.295
  /\bgeo:[-+]?\d|[@=][-+]?\d{1,2}\.\d{3,17}(?:,|%2C)[-+]?\d{1,3}\.\d{3}|#map=\d{1,2}\/-?\d/i,
  // ISO 6709, as Apple writes it: +48.8577+002.2950/
  /[-+]\d{2,6}\.\d{1,17}[-+]\d{3,7}\.\d/,
  // XMP's own form, and NMEA's: 48,51.46N and 4851.46,N
  /\d,\d{1,2}[.,]\d{1,17}[NS]\b|\d{4}\.\d{2,8},[NS],/,
  // Degrees and a hemisphere: 48°51'28"N, 48.857 N and N48.857
  /(?<!\d)\d{1,2}\s?(?:[°º]|deg)[\d\s.,'"′″’”]{0,24}[NS]\b|\d\.\d{3,17}\s?[°º]?\s?[NS]\b|\b[NS]\s?\d{1,2}(?:[°º]|\.\d{3}| \d\d\.\d{3})/,
  // Two angles, whatever names their hemispheres: 48.857°, 2.295° and 48°51' Nord, 2°17' Est
  /\d\.\d{3,17}[°º][,;\s]{1,2}-?\d{1,3}\.\d{3,17}[°º]|\d[°º]\s?\d{1,2}['′’][^°º]{1,24}\d[°º]\s?\d{1,2}['′’]/,
  // A bare pair that is no part of a longer list of such numbers, though a height may follow: 48.8577, 2.2950
  /(?<![\d.]|\.\d{1,17}[,;]?\s?-?)(?:[1-8]\d|[1-9])\.\d{4,17}[,;]\s?-?\d{1,3}\.\d{4,17}(?!\d|[,;]\s?-?\d{1,9}(?:\.\d{4}|(?:\.\d{1,3})?[,;]\s?-?\d))/,
];

/** Whether text gives a position on the earth, in one of the forms that cameras and programs write. */
export function holdsCoordinates(text: string): boolean {
  // Without its zeros, UTF-16 reads like any other text.
  const letters = text.replaceAll("\0", "");
  return SPELLINGS.some((spelling) => spelling.test(letters));
}
