// Tells a line of data from a title or a note, so that one outside any table is reported and not skipped.

const CALL = /^"?D{0,2}[KWCX][A-Z\d]{2,5}([- (]{1,2}(FM|LP|TV)\d*\)?)?"?$/;
const LEADING_NUMBER = /^["\s]*[NSEW]?\s?[-\u2212+]?(\d+(?:[.,]\d+)?)/;

/** Whether some cells could be a station's, or a center of population's. */
export function looksLikeData(cells: string[]): boolean {
  const filled = cells.map((cell) => cell.trim()).filter(Boolean);
  const numbers = filled.flatMap((cell) => {
    const found = /^\d+[/-]\d+[/-]\d+$/.test(cell) && filled.length < 4 ? null : LEADING_NUMBER.exec(cell);
    return found ? [Number(found[1].replace(",", "."))] : [];
  });
  const has = (least: number, most: number): boolean => numbers.some((n) => n >= least && n <= most);
  const hasPosition = numbers.length >= 3 && has(13, 72) && has(64, 180);
  const hasChannel = has(200, 300) || has(87.9, 107.9);
  return hasPosition || (hasChannel && filled.some((cell) => CALL.test(cell)));
}

/** Whether some cells could be a row of any table of stations, a bare list of them included. */
export const namesStation = (cells: string[]): boolean =>
  looksLikeData(cells) ||
  cells.some((cell) => CALL.test(cell.trim()) || /^\s*(\d{4,}|[A-Z]+[-\d][A-Z\d-]+)\s*$/.test(cell));

/**
 * Like `looksLikeData`, for a line whose separator is not known. Prose has numbers too, so a line with spaces needs a
 * call sign.
 */
export function lineLooksLikeData(text: string): boolean {
  const words = text.split(/\s+/);
  return (
    [",", ";", "\t", "|"].some((separator) => looksLikeData(text.split(separator))) ||
    (words.some((one) => CALL.test(one)) && words.filter((one) => /^-?\d+\.?\d*$/.test(one)).length >= 4)
  );
}
