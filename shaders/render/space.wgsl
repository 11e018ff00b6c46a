// What lies behind everything: the sun and the stars. A shader that uses this has a `starlight`.

// The corona's light at the limb, as a share of the disc's.
const CORONA = 3e-6;

// With an irradiance of 1. `chord` is the distance from the sun's direction to the ray's.
fn sunDisc(ray: vec3f, chord: f32) -> f32 {
  let radius = max(2.0 * sin(0.5 * frame.discRadius), frame.pixelAngle);
  let disc = saturate((radius - chord) / frame.pixelAngle + 0.5);
  let inward = radius * radius / max(chord * chord, 1e-20);
  // The limb is dimmer, since it shows higher and cooler gas.
  let limb = 0.5 + 0.75 * sqrt(saturate(1.0 - 1.0 / inward));
  // Streamers: the corona reaches further on some sides.
  let side = (ray - frame.disc) / max(chord, 1e-10);
  let streamers = sin(5.0 * side.x + 3.0 * side.y) * sin(7.0 * side.y - 4.0 * side.z + 1.0) + 0.4 * sin(19.0 * (side.x + side.z) + 13.0 * side.y);
  let near = min(inward, 1.0);
  let corona = CORONA * near * near * mix(near * near * near, 0.6, 0.13 + 0.08 * streamers);
  return (disc * limb + corona) / (PI * radius * radius);
}

// What an eye or a lens would add round the sun.
fn sunGlare(chord: f32) -> f32 {
  let radii = chord / max(frame.discRadius, frame.pixelAngle);
  let spread = 1.0 + radii * radii;
  // Round a large disc, the same glare is spread the more thinly.
  return 2.0 * frame.glare / (spread * sqrt(spread) * max(1.0, frame.discRadius * 40.0));
}

// Exposed light from beyond the body. Stars are shown at any exposure, far brighter than life, as far as `darkness` lets.
fn spaceAlong(ray: vec3f, pixel: vec2i, behind: vec4f, darkness: f32) -> vec3f {
  let chord = length(ray - frame.disc);
  let sun = frame.discLight * (behind.a * sunDisc(ray, chord) + sunGlare(chord));
  return behind.rgb + frame.addsSpace * (sun + behind.a * darkness * starlight(ray, pixel));
}
