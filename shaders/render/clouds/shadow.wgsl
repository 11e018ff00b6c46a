// The light pass's hook: what the clouds leave of the daylight on the ground and the sea.

const SHADOW_STEPS = 3.0;
// Shadows are blurred by at least this many metres.
const PENUMBRA = 130.0;

fn underClouds(light: Daylight, place: vec3f) -> Daylight {
  let ground = upAndHeight(place);
  let sunCosine = dot(ground.xyz, frame.sun);
  let seen = resolutionFor(max(length(place) * frame.pixelAngle, PENUMBRA * clouds.size));
  // Metres along the sunbeam for each of height, which the body's curve keeps finite.
  let slant = inverseSqrt(sunCosine * sunCosine + clouds.base / frame.radius + 1e-4);
  let floor = columnFloor(textureSampleLevel(weatherMap, cloudSampler, ground.xyz, 0.0).w);
  let lowest = max(floor, ground.w);
  let entry = place + frame.sun * slant * (lowest - ground.w);
  let entryUp = upAndHeight(entry).xyz;
  let column = columnAt(driftAt(entry, entryUp), entryUp, seen);
  let span = max(column.floor + depthsFor(column, 0.6 * PUFF_REACH, column.floor, seen.blur).under - lowest, 0.0);

  var depth = 0.0;
  var previous: Depths;
  var previousRise = 0.0;
  for (var i = 0.0; i <= SHADOW_STEPS; i += 1.0) {
    let rise = span * i * i / (SHADOW_STEPS * SHADOW_STEPS);
    let depths = depthsAt(driftAt(entry + frame.sun * slant * rise, entryUp), lowest + rise, column, seen, false);
    if (i > 0.0) {
      depth += cloudBetween(previous, depths).z * (rise - previousRise);
    }
    previous = depths;
    previousRise = rise;
  }
  let direct = exp(-depth * sqrt(slant));
  // Much of the sunlight that clouds stop still comes down, as grey light that takes the blue sky's place.
  let overcast = smoothstep(-1.5, 1.5, column.cloudiness) * saturate(span / (RISE * clouds.size));
  let diffuse = clouds.color * 0.5 / (1.0 + 0.02 * clouds.extinction * span);
  let greySky = diffuse * (light.sun * max(sunCosine, 0.0) + light.sky);
  return Daylight(light.sun * direct, light.sky * (1.0 - 0.8 * overcast) + greySky * overcast);
}

// What the sea reflects in place of a clear sky. The grey that `underClouds` added to the skylight tells how much is cloud.
fn skyUnderClouds(sky: vec3f, up: vec3f, light: Daylight) -> vec3f {
  let greyness = saturate(1.0 - daylightAt(up, 0.0).sky.r / max(light.sky.r, 1e-9));
  return mix(sky, light.sky / PI, greyness * greyness);
}
