// Stands in for shade.wgsl on a body that is alone and has no rings.

fn inShade(light: Daylight, position: vec3f) -> Daylight {
  return light;
}

fn sunLeftAlong(ray: vec3f, distance: f32) -> vec3f {
  return vec3f(1.0);
}
