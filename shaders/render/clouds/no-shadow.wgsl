// Stands in for shadow.wgsl on a body without clouds.

fn underClouds(light: Daylight, place: vec3f) -> Daylight {
  return light;
}

fn skyUnderClouds(sky: vec3f, up: vec3f, light: Daylight) -> vec3f {
  return sky;
}
