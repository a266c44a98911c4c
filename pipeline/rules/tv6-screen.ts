// §74.1205: whether a channel is near enough to TV channel 6 to need the showing of §73.525.
import { interfering, type Level, service } from "../radio/transmitter.js";

/** The contour on each of 201-220 that, reaching a TV 6 station's 47 dBu, calls for a §73.525 showing. */
const TV6_SCREEN_DBU = [54, 56, 59, 62, 64, 69, 73, 73, 73, 73, 73, 74, 75, 77, 78, 80, 81, 85, 88, 90];
export const TV6_GRADE_B = service(47);
export const tv6ScreenLevel = (channel: number): Level => interfering(TV6_SCREEN_DBU[channel - 201]);
