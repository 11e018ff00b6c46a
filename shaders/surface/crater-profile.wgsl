// Twin of src/surface/crater-profile.ts.

const CRATER_EXTENT = 2.0;

fn craterProfile(t: f32, wear: f32, complexity: f32) -> vec2f {
  let rim = 0.3 * (1.0 - 0.6 * wear);
  let t2 = t * t;
  let bowl = vec2f(-1.0, 0.0) + (1.0 + rim) * mix(vec2f(t2, 2.0 * t), t2 * t2 * vec2f(t, 5.0), complexity);
  let left = max(0.0, CRATER_EXTENT - t);
  let apron = rim * left * left * vec2f(left, -3.0);
  let rounding = 0.25 + 1.1 * wear;
  let overlap = max(0.0, rounding - abs(bowl.x - apron.x)) / rounding;
  let bowlShare = select(0.5 * overlap, 1.0 - 0.5 * overlap, bowl.x < apron.x);
  let peak = 0.55 * complexity * vec2f(1.0 - smoothstep(0.0, 0.26, t), -smoothstepSlope(0.0, 0.26, t));
  return vec2f(min(bowl.x, apron.x) - 0.25 * rounding * overlap * overlap, mix(apron.y, bowl.y, bowlShare)) + peak;
}
