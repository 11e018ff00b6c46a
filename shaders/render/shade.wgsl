// What other bodies and the rings leave of the sun. A shader that uses this has a `ringShadow`.

// The light that a body's air bends into its shadow, far stronger than life.
const COPPER = vec3f(0.035, 0.009, 0.003);
// The corona, and the sky beyond the shadow.
const TOTALITY = 0.002;

// The share of a disc of radius 1 that another disc covers, with their centres `apart`.
fn coveredShare(radius: f32, apart: f32) -> f32 {
  let d = max(apart, 1e-4);
  let own = acos(clamp((d * d + 1.0 - radius * radius) / (2.0 * d), -1.0, 1.0));
  let other = acos(clamp((d * d + radius * radius - 1.0) / (2.0 * d * radius), -1.0, 1.0));
  let lens = own - 0.5 * sin(2.0 * own) + radius * radius * (other - 0.5 * sin(2.0 * other));
  // The lens loses its digits when one disc is far the larger, whose edge is then as good as straight.
  let straight = acos(clamp(d - radius, -1.0, 1.0));
  return saturate(select(lens, straight - 0.5 * sin(2.0 * straight), radius > 30.0) / PI);
}

// For a position from the body's centre.
fn sunLeftAt(position: vec3f) -> vec3f {
  var left = vec3f(ringShadow(position));
  for (var i = 0u; i < frame.eclipserCount; i++) {
    let toward = (frame.eclipsers[i].xyz - position) / frame.eclipsers[i].w;
    let distance = max(length(toward), 1.0);
    let apart = 2.0 * asin(saturate(0.5 * length(toward / distance - frame.sun)));
    let covered = coveredShare(asin(saturate(1.0 / distance)) / frame.sunRadius, apart / frame.sunRadius);
    left *= 1.0 - covered + covered * (TOTALITY + frame.eclipserAir[i] * COPPER);
  }
  return left;
}

fn inShade(light: Daylight, position: vec3f) -> Daylight {
  let left = sunLeftAt(position);
  return Daylight(light.sun * left, light.sky * left);
}

// The same for the air along a ray from the camera. Under a shadow, it is the distant air that lights the horizon.
fn sunLeftAlong(ray: vec3f, distance: f32) -> vec3f {
  let span = spanInAir(ray, distance);
  // Most of the light comes from the densest air, which is lowest.
  let lowest = clamp(-(frame.radius + frame.altitude) * dot(ray, frame.zenith), span.x, span.x + span.y);
  return 0.7 * sunLeftAt(positionAlong(ray, lowest)) + 0.3 * sunLeftAt(positionAlong(ray, span.x + 0.5 * span.y));
}
