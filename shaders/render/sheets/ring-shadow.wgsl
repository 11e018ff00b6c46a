// The share of the light that the rings stop and then scatter onward.
const RING_GLOW = 0.03;

// The share of sunlight that the rings let through to a position, given from the body's centre.
fn ringShadow(position: vec3f) -> f32 {
  let steepness = max(abs(frame.sun.y), 1e-6);
  let distance = abs(position.y) / steepness;
  let crossing = position.xz + distance * frame.sun.xz;
  let radius = max(length(crossing), 1e-6);
  // The sun's disc, or else a pixel, as it is spread across the rings.
  let slant = length(vec2f(1.0, dot(crossing / radius, frame.sun.xz) / steepness));
  let pixel = frame.pixelAngle * length(position - frame.zenith * (frame.radius + frame.altitude));
  let blur = slant * max(1.6 * frame.sunRadius * distance, pixel) / RING_SPAN;
  let share = (radius - RING_INNER) / RING_SPAN;
  let isCrossed = position.y * frame.sun.y < 0.0 && abs(share - 0.5) < 0.5 + blur;
  var stopped = 0.0;
  if (isCrossed) {
    let matter = ringMatter(0, share, blur);
    stopped = matter.cover * (1.0 - exp(-matter.depth / steepness));
  }
  return 1.0 - (1.0 - RING_GLOW) * stopped;
}
