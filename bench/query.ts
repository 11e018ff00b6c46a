import { toDirection } from '../src/math/geography.js';
import { RADIANS_PER_DEGREE } from '../src/math/scalar.js';
import type { Body } from '../src/scene/body.js';
import { Probe } from '../src/surface/probe.js';
import type { Workload } from './measure.js';
import { LANDING } from './paths.js';

const CALLS_PER_ROUND = 50_000;
/** 1.4 m/s, asked at 60 frames a second. */
const STEP_METERS = 1.4 / 60;

/** Walks on along a winding path, so that no place is asked for twice. The work is counted in calls of `heightAt`. */
export function queryWorkload(body: Body): Workload {
  const step = STEP_METERS / body.radius / RADIANS_PER_DEGREE;
  const heights = new Float64Array(CALLS_PER_ROUND);
  let { lat, lon } = LANDING;
  return {
    async run() {
      for (let call = 0; call < CALLS_PER_ROUND; call++) {
        const heading = Math.sin(call / 1000);
        lat += step * Math.cos(heading);
        lon += (step * Math.sin(heading)) / Math.cos(lat * RADIANS_PER_DEGREE);
        heights[call] = body.heightAt(lat, lon);
      }
      return CALLS_PER_ROUND;
    },
    async finish() {
      if (heights.at(-1) !== new Probe(body.surface).heightAt(toDirection(lat, lon)))
        throw new Error('the walk ended at another height than a fresh query gives');
    },
  };
}
