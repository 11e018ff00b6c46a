import type { Field } from './field.js';

/**
 * The greatest vertical distance from a triangle with corners on samples to the samples under it, its edges included.
 * The scan stops at the first row that is off by more than `enough`.
 */
export function scanTriangle(
  field: Field,
  ax: number,
  az: number,
  bx: number,
  bz: number,
  cx: number,
  cz: number,
  enough: number = Infinity,
): number {
  // The corners are sorted by row.
  if (az > bz) return scanTriangle(field, bx, bz, ax, az, cx, cz, enough);
  if (bz > cz) return scanTriangle(field, ax, az, cx, cz, bx, bz, enough);
  const { width, values } = field;
  // Heights are scaled by twice the area, so that the plane needs no division and an exact fit gives exactly 0.
  const area = (bx - ax) * (cz - az) - (cx - ax) * (bz - az);
  if (area === 0) return 0;
  const base = values[az * width + ax];
  const toB = values[bz * width + bx] - base;
  const toC = values[cz * width + cx] - base;
  const perColumn = toB * (cz - az) - toC * (bz - az);
  const perRow = toC * (bx - ax) - toB * (cx - ax);
  const size = Math.abs(area);
  let worst = 0;
  for (let z = az; z <= cz && worst / size <= enough; z++) {
    const long = ax + ((cx - ax) * (z - az)) / (cz - az);
    const short =
      z === bz ? bx : z < bz ? ax + ((bx - ax) * (z - az)) / (bz - az) : bx + ((cx - bx) * (z - bz)) / (cz - bz);
    const first = Math.ceil(area > 0 ? long : short) | 0;
    const end = (z * width + Math.floor(area > 0 ? short : long)) | 0;
    let plane = perColumn * (first - ax) + perRow * (z - az);
    for (let i = z * width + first; i <= end; i++, plane += perColumn) {
      const off = Math.abs((values[i] - base) * area - plane);
      if (off > worst) worst = off;
    }
  }
  return worst / size;
}
