// Sizing the stage once for the whole run: as large as a projector wants, but with every step on the screen.
import { byId, inputById } from "../dom.js";
import { digits, frames, run } from "./recording.js";
import { MOST_EXACT_DIGITS, drawStage } from "./stage.js";

/** @import { Frame } from "./recording.js" */

const SCALES = [1.7, 1.5, 1.3, 1.15, 1, 0.9, 0.8];
/** The scale below which it is better to show less. */
const COMFORTABLE = 0.9;
/** A row of up to this many cells should not wrap. */
const SHORT_ROW = 16;

/** @param {number[]} arrays */
const breadth = (arrays) => arrays.reduce((sum, array) => sum + run.arrays[array].values.length * (digits[array] + 2), 0);

/** @param {(frame: Frame) => number} weigh */
function heaviest(weigh) {
  const weights = frames.map(weigh);
  return frames[weights.indexOf(weights.reduce((most, weight) => Math.max(most, weight)))];
}

const testFrames = new Set([
  heaviest((frame) => breadth(frame.arrays) + 4 * frame.processors.length),
  heaviest((frame) => breadth([...new Set(frame.accesses.map((access) => access.array))])),
  heaviest((frame) => frame.processors.length * (1 + frame.variables.length)),
]);

/** @param {Element} row */
const wrapsNeedlessly = (row) => row.childElementCount <= SHORT_ROW && row.clientHeight > 1.5 * (row.lastElementChild?.clientHeight ?? 0);

/** @param {number} scale */
function fitsAt(scale) {
  const stage = byId("stage");
  stage.style.fontSize = `${scale}rem`;
  const room = Math.max(innerHeight - (stage.getBoundingClientRect().top + scrollY) - 70, 0.5 * innerHeight);
  return [...testFrames].every((frame) => {
    drawStage(frame, null);
    const isWhole = stage.offsetHeight <= room && stage.offsetWidth <= (stage.parentElement?.clientWidth ?? 0);
    return isWhole && (scale <= COMFORTABLE || ![...stage.querySelectorAll(".row")].some(wrapsNeedlessly));
  });
}

/** Takes the largest scale that fits, or else the smallest. */
export function fitStage() {
  SCALES.some(fitsAt);
}

/** Sets the switches that a crowded run needs to be readable. The reader can undo them. */
export function thinOutStage() {
  const hasLongNumbers = digits.some((count) => count > MOST_EXACT_DIGITS);
  byId("rounded-choice").hidden = !hasLongNumbers;
  inputById("rounded").checked = hasLongNumbers && !fitsAt(COMFORTABLE);
  inputById("busy-only").checked = [...testFrames].some((frame) => frame.arrays.length > 3) && !fitsAt(SCALES[SCALES.length - 1]);
}
