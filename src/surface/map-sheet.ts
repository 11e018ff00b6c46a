// Apart from placed-map.ts, so that a planet with no height map does not load that.

/** Each copy of a map starts a new row of the texture that holds them, which is this wide. */
export const SHEET_SIDE = 2048;
