export { Stat, Stat as Global } from "./stat.ts";
