import { checkInteger, show } from "@pillow-ts/core/plugin";
import { IndexError, ValueError } from "@pillow-ts/core/public";

/** A frame's value of an option that is either one value for all frames, or a list. */
export function valueForFrame<Value>(
  option: Value | readonly number[],
  frame: number,
  name: string,
): Value | number {
  if (!Array.isArray(option)) return option as Value;
  if (frame < option.length) return option[frame] as number;
  throw new IndexError(`${name} lists ${option.length} values, but there are more frames; give one for each`);
}

/** Checks that an option is an integer that its field in the file can hold. */
export function checkField(value: unknown, most: number, name: string): number {
  const integer = checkInteger(value, name);
  if (integer >= 0 && integer <= most) return integer;
  throw new ValueError(`${name} must be from 0 to ${most}, not ${show(value)}`);
}
