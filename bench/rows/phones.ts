import { ok } from "node:assert";
import { Image } from "pillow-ts";
import type { Inputs } from "../inputs.ts";
import type { Row } from "../row.ts";

const BOX = [0, 0, 1200, 800] as const;
const PREPARE = `im = photo().crop((${BOX.join(", ")}))`;

const picture = (inputs: Inputs): Image => inputs.photo().crop(BOX);
