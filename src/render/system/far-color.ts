import { mix } from '../../math/scalar.js';
import type { ReadonlyVec3, Vec3 } from '../../math/vec3.js';
import type { Body } from '../../scene/body.js';
import { newCorners, Point } from '../../surface/point.js';
import { linearColor } from '../../surface/settings.js';

/** The ground is sampled once on each face, this many levels down. */
const SAMPLE_LEVEL = 5;
const CLOUD_ALBEDO = 0.6;
/** The share of the light that air scatters which comes back out toward the sun. */
const BACKSCATTER = 0.35;

const blend = (a: ReadonlyVec3, b: ReadonlyVec3, share: number): Vec3 => a.map((x, i) => mix(x, b[i], share)) as Vec3;

function groundColor({ surface, ocean }: Body): Vec3 {
  let mean: Vec3 = [0, 0, 0];
  surface.base.faces.forEach((_, face) => {
    let corners = surface.rootCorners(face, newCorners());
    for (let level = 0; level < SAMPLE_LEVEL; level++) corners = surface.childCorners(corners, 3, newCorners());
    const { color, height } = surface.paint(surface.show(corners[0], new Point()));
    mean = blend(mean, ocean && height <= 0 ? linearColor(ocean.color) : color, 1 / (face + 1));
  });
  return mean;
}

const colors = new WeakMap<Body, Vec3>();

/** A body's mean reflectance, with its sea, clouds and air: what is left of it when it is a few pixels across. */
export function farColorOf(body: Body): Vec3 {
  if (!colors.has(body)) {
    const { gas, clouds, atmosphere: air } = body;
    let color = gas ? blend(linearColor(gas.zoneColor), linearColor(gas.beltColor), 0.45) : groundColor(body);
    if (clouds) color = blend(color, linearColor(clouds.color), CLOUD_ALBEDO * clouds.cover);
    if (air && !gas) {
      color = color.map((under, i) => {
        const scattered = air.rayleigh[i] * air.rayleighHeight + air.mie[i] * air.mieHeight;
        const depth = scattered + air.mieAbsorption[i] * air.mieHeight;
        return mix(BACKSCATTER * (scattered / (depth + 1e-9)) ** 3, under, Math.exp(-depth));
      }) as Vec3;
    }
    colors.set(body, color);
  }
  return colors.get(body)!;
}
