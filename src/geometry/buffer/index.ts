export { bufferRings, GeoBuffer, type GeoBufferOptions } from "./geo-buffer.js";
export type { Cap } from "./outline.js";
