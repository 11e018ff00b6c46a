// Twin of src/surface/layers/colormap.ts.

fn mottlePicture(p: ptr<function, Point>, level: u32, s: PictureSettings) {
  (*p).shade += s.mottle * signedBytes(reseed((*p).seed ^ s.seed, level)).x;
}

fn splineWeights(t: f32) -> vec3f {
  return vec3f(0.5 * (1.0 - t) * (1.0 - t), 0.5 + t * (1.0 - t), 0.5 * t * t);
}

fn unpackColor(at: u32) -> vec3f {
  return vec3f(vec3i(i32(layerData[at])) & vec3i(0xff, 0xff00, 0xff0000)) * vec3f(1.0, 0x1p-8, 0x1p-16) / 255.0;
}

fn paintPicture(p: ptr<function, Point>, s: PictureSettings) {
  const OFFSET_UNIT = 16u;
  let header = s.copies + 3u * (*p).level;
  let start = s.pixels + OFFSET_UNIT * u32(layerData[header]);
  let size = vec2f(layerData[header + 1u], layerData[header + 2u]);
  let width = i32(size.x);
  let direction = (*p).direction;
  let turns = fract(preciseAtan2(direction.x, direction.z) / (2.0 * PI) - s.westTurns);
  let place = vec2f(turns, preciseAtan2(length(direction.xz), direction.y) / PI) * size;
  let columns = bitcast<vec3u>((i32(place.x) + width + vec3i(-1, 0, 1)) % width);
  var rows: mat3x3f;
  for (var j = 0; j < 3; j++) {
    let at = start + u32(clamp(i32(place.y) + j - 1, 0, i32(size.y) - 1) * width) + columns;
    rows[j] = mat3x3f(unpackColor(at.x), unpackColor(at.y), unpackColor(at.z)) * splineWeights(fract(place.x));
  }
  (*p).color = s.brightness * exp2((*p).shade) * decodeSrgb(rows * splineWeights(fract(place.y)));
}
