// The stars of a body that is drawn alone.

// Rays are binned on the faces of a cube, and some bins hold a star.
fn starlight(ray: vec3f, pixel: vec2i) -> vec3f {
  const BINS = 48.0;
  let size = abs(ray);
  let longest = max(size.x, max(size.y, size.z));
  let bin = floor(ray / longest * (BINS - 0.001));
  let bits = hashCell(vec3i(bin), 0u);
  let random = signedBytes(bits);
  let star = normalize(select(bin + 0.5 + 0.3 * random.xyz, sign(ray) * BINS, size == vec3f(longest)));
  // A little wider than a pixel so that it does not twinkle as the camera turns, and never wider than its bin.
  let width = min(0.6 * frame.pixelAngle, 0.0014);
  let offset = (ray - star) / width;
  // Faint stars far outnumber bright ones.
  let rank = f32((hash(bits) & 4095u) + 1u);
  let brightness = 3.0 / rank * min(1.0, 0.0012 / frame.pixelAngle);
  return exp(-dot(offset, offset)) * brightness * (1.0 + random.w * vec3f(0.25, 0.0, -0.3));
}
