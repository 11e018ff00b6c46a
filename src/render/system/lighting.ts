import { mix, smoothstep } from '../../math/scalar.js';
import { scale, subtract, type ReadonlyVec3, type Vec3 } from '../../math/vec3.js';
import { adaptedExposure, DAYLIGHT_EXPOSURE, MAX_ECLIPSERS, type Setting } from '../frame.js';
import { reachOf } from './reach.js';
import type { Sighting } from './sightings.js';
import { brightestAt, distantSun, eclipsersOf, sunLeftAt, type Sunlight } from './starlight.js';

const CAMERA: ReadonlyVec3 = [0, 0, 0];
/** The eye adapts to a star down to this irradiance, about that at 100 AU from the Sun. Beyond, the star fades. */
const DIMMEST_DAY = 1e-4;
/** A body in other light than the camera's is shown with this power of the ratio, so that a far one is not lost. */
const OTHER_LIGHT_POWER = 0.25;
/** The eye opens at most this many times in an eclipse, and for a body in the night sky. */
const [ECLIPSE_OPENING, NIGHT_OPENING] = [24, 1.6];

/** The light on every body in one frame, and the eye that sees it. */
export class Lighting {
  /** At the camera. */
  readonly sun: Sunlight;
  private readonly stars: Sighting[];
  private readonly nearest: Sighting;
  private readonly eye: number;
  private readonly glare: number;

  /** A `given` direction, in the camera's axes, takes the place of the stars. `fallback` is for a scene with none. */
  constructor(
    private readonly sightings: Sighting[],
    private readonly given: ReadonlyVec3 | undefined,
    private readonly fallback: ReadonlyVec3,
  ) {
    this.stars = sightings.filter(({ body }) => body.star);
    this.sun = this.at(CAMERA);
    this.nearest = sightings.at(-1)!;
    const { body, center, distance } = this.nearest;
    const others = sightings.slice(0, -1);
    const inShadow = sunLeftAt(CAMERA, this.sun, others);
    const isLow = 1 - smoothstep(0.02, 0.2, distance / body.radius - 1);
    const opening = mix(1, Math.min(ECLIPSE_OPENING, inShadow ** -0.7), isLow);
    this.eye = adaptedExposure(body, scale(center, -1), this.sun.direction) * opening;
    // From low down, the glow of a sun that has set is the air's business.
    this.glare = inShadow * mix(sunLeftAt(CAMERA, this.sun, [this.nearest]), 1, body.atmosphere ? isLow : 0);
  }

  at(place: ReadonlyVec3): Sunlight {
    return this.given || this.stars.length === 0
      ? distantSun(this.given ?? this.fallback)
      : brightestAt(this.stars, place);
  }

  /** What turns a body's light, under an irradiance of 1, into the picture's. */
  exposureOf(sighting: Sighting, { irradiance }: Sunlight): number {
    const eye = sighting === this.nearest ? this.eye : Math.min(this.eye, NIGHT_OPENING * DAYLIGHT_EXPOSURE);
    return eye * Math.min(2, (irradiance / this.sun.irradiance) ** OTHER_LIGHT_POWER);
  }

  /** Falls from 1 as the camera leaves the system, so that its planets go out with its star. */
  get presence(): number {
    return Math.sqrt(Math.min(1, this.sun.irradiance / DIMMEST_DAY));
  }

  /** The exposure for a star's own light, given its irradiance at the camera. */
  exposureOfStar({ irradiance }: Sunlight): number {
    return (this.eye * irradiance) / Math.max(this.sun.irradiance, DIMMEST_DAY);
  }

  /** For a body, or for empty space. `turn` takes the camera's axes to the body's. */
  settingOf(sighting: Sighting | undefined, turn: (vector: ReadonlyVec3) => Vec3, isNearest: boolean): Setting {
    const light = sighting ? this.at(sighting.center) : this.sun;
    const eclipsers = sighting ? eclipsersOf(sighting.center, reachOf(sighting.body), light, this.sightings) : [];
    return {
      exposure: sighting ? this.exposureOf(sighting, light) : this.eye,
      sunColor: light.color,
      sunRadius: light.radius,
      eclipsers: eclipsers.slice(0, MAX_ECLIPSERS).map(({ center, body }) => ({
        position: turn(subtract(center, sighting!.center)),
        radius: body.radius,
        hasAir: !!body.atmosphere,
      })),
      disc: isNearest
        ? {
            direction: turn(this.sun.direction),
            radius: this.sun.radius,
            light: scale(this.sun.color, this.exposureOfStar(this.sun)),
            glare: this.glare,
          }
        : undefined,
    };
  }
}
