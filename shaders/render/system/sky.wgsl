// In a system, the stars have been drawn beforehand.

fn starlight(ray: vec3f, pixel: vec2i) -> vec3f {
  return textureLoad(skyTarget, pixel, 0).rgb;
}
