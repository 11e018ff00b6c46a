// The bands in which a cyclone lifts air are narrower than the wind's grid, so their shapes are given outright.
// Each is cloudiness, convection and cirrus, at a place in storm radii east and poleward of the centre.

// Never negative, even where `cos` is a little out.
fn versine(angle: f32) -> f32 {
  return max(1.0 - cos(angle), 0.0);
}

// A comma: one band that winds out from the centre and trails away as the cold front, with dry air drawn in behind it.
fn frontalBands(distance: f32, bearing: f32) -> vec3f {
  let turn = bearing + 2.75 + 0.09 * distance - 5.2 / (distance + 0.33);
  let width = min(0.95 * distance + 0.05, 0.56 - 0.055 * distance);
  let squared = 2.0 * distance * distance / max(width * width, 0.01);
  let band = exp(-squared * versine(turn));
  let drySlot = exp(-0.6 * squared * versine(turn + 2.6 / (distance + 0.75)));
  let veil = exp(-0.4 * squared * versine(turn - 0.5 / (distance + 0.5)));
  let reach = 1.0 - smoothstep(2.2, 6.2, distance);
  return reach * vec3f(3.7 * band - 2.3 * drySlot + 0.2 * bell(distance / 1.3), 0.7 * band, veil - drySlot);
}

// An eye in a round overcast, with two rain bands.
fn tropicalBands(distance: f32, bearing: f32) -> vec3f {
  let arms = cos(2.0 * bearing + 5.5 * log(distance + 0.1)) * bell(distance / 1.9);
  let core = bell(distance / 0.85);
  let cloud = 7.0 * core + 2.4 * arms + 1.5 * bell(distance / 2.0) - 17.0 * bell(distance / 0.13);
  return vec3f(cloud, core + 0.4 * arms, bell(distance / 1.5) - 2.0 * bell(distance / 0.2));
}

fn stormFrame(up: vec3f, storm: Storm) -> vec2f {
  let offset = (up - storm.center) / storm.radius;
  let poleward = sign(storm.center.y) * cross(storm.center, storm.east);
  let eastward = dot(offset, storm.east);
  return vec2f(length(offset), atan2(dot(offset, poleward), select(eastward, 1e-6, abs(eastward) < 1e-6)));
}

fn stormClouds(up: vec3f) -> vec3f {
  var sum = vec3f(0.0);
  for (var i = 0u; i < FRONTAL_COUNT; i++) {
    let storm = spinUp.storms[STEP_COUNT * STORM_COUNT + i];
    let at = stormFrame(up, storm);
    sum += storm.strength * frontalBands(at.x, at.y);
  }
  for (var i = u32(FRONTAL_COUNT); i < STORM_COUNT; i++) {
    let storm = spinUp.storms[STEP_COUNT * STORM_COUNT + i];
    let at = stormFrame(up, storm);
    sum += storm.strength * tropicalBands(at.x, at.y);
  }
  return sum;
}
