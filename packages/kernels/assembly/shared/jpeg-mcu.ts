// The blocks that make up a minimum coded unit (MCU) of a JPEG scan.

export const BLOCK_BYTES: usize = 128;

// The kinds of scan. The last, 4, refines AC coefficients.
export const SEQUENTIAL = 0;
export const DC_FIRST = 1;
export const DC_REFINEMENT = 2;
export const AC_FIRST = 3;

// The fields that describe each of the up to ten members.
const ORIGIN = 0;
const COLUMN_STEP = 4;
const ROW_STEP = 8;
export const DC_TABLE = 12;
export const AC_TABLE = 16;
export const PREDICTOR = 20;
export const MEMBER_BYTES = 24;
export const MEMBERS = memory.data(10 * MEMBER_BYTES, 4);
/** Two words for each component: its last DC, and the arithmetic context that follows from it. */
const PREDICTORS = memory.data(32, 16);

export let memberCount: u32 = 0;

export function clearMembers(): void {
  memberCount = 0;
}

export function clearPredictors(): void {
  v128.store(PREDICTORS, i32x4.splat(0));
  v128.store(PREDICTORS, i32x4.splat(0), 16);
}

/** Adds a block to the MCU: where it lies in the first MCU, and how far it moves with each column and row. */
export function addMember(
  component: u32,
  origin: usize,
  columnStep: usize,
  rowStep: usize,
  dcTable: usize,
  acTable: usize,
): void {
  const member = MEMBERS + memberCount++ * MEMBER_BYTES;
  store<usize>(member, origin, ORIGIN);
  store<usize>(member, columnStep, COLUMN_STEP);
  store<usize>(member, rowStep, ROW_STEP);
  store<usize>(member, dcTable, DC_TABLE);
  store<usize>(member, acTable, AC_TABLE);
  store<usize>(member, PREDICTORS + (component << 3), PREDICTOR);
}

// @inline
export function blockOf(member: usize, row: u32, column: u32): usize {
  return (
    load<usize>(member, ORIGIN) + column * load<u32>(member, COLUMN_STEP) + row * load<u32>(member, ROW_STEP)
  );
}

/** Whether the member's blocks lie too close together to hold more than their DC. */
// @inline
export function isMeanOnly(member: usize): bool {
  return load<usize>(member, COLUMN_STEP) < BLOCK_BYTES;
}
