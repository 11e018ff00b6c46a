// Finds the light that the clouds send along one ray, as it arrives through the air.

// In scale heights of the air: how far one sees through the haze among clouds, and how high it reaches.
const HAZE_DISTANCE = 6.5;
const HAZE_HEIGHT = 0.83;
// Clouds hide small errors in the air, so it gets this share of the steps that the sky does.
const AIR_DETAIL = 0.5;

fn inFrontOf(near: Veil, far: Veil) -> Veil {
  let seen = near.transmittance;
  return Veil(near.shares + seen * far.shares, near.distance + seen * far.distance, near.height + seen * far.height, seen * far.transmittance);
}

// The air between the camera and a cloud.
fn airBefore(ray: vec3f, distance: f32) -> Scattering {
  let path = airAlong(ray, distance, AIR_DETAIL);
  if (!HAS_AIR) {
    return path;
  }
  let span = spanInAir(ray, distance).y;
  // The damp air that clouds stand in is hazier than the rest, and glows as the rest does.
  let lowness = exp(-max(frame.altitude, 0.0) / (HAZE_HEIGHT * air.rayleighHeight));
  let damp = exp(-lowness * span / (HAZE_DISTANCE * air.rayleighHeight));
  let scattered = 1.0 - path.transmittance;
  let kept = path.transmittance * mix(vec3f(1.0), vec3f(damp), saturate(5.0 * scattered.b));
  return Scattering(path.light * (1.0001 - kept) / (scattered + 1e-4), kept, scattered);
}

@fragment
fn trace(@builtin(position) position: vec4f) -> Traced {
  let pixel = tracedPixel(vec2i(position.xy));
  let reach = rayThrough(vec2f(pixel) + 0.5);
  let ray = normalize(reach);
  let ground = groundDistance(furthestDepth(pixel), reach);
  let sea = crossSphere(ray, 0.0);
  let limit = min(ground, select(FAR, max(sea.x, 0.0), HAS_SEA && sea.y > 0.0));
  let span = layerSpan(ray, limit);
  let cirrus = cirrusSpans(ray, limit);
  let veil = inFrontOf(inFrontOf(cirrusVeil(ray, cirrus.xy), march(ray, span)), cirrusVeil(ray, cirrus.zw));

  let hidden = 1.0 - veil.transmittance;
  let opacity = min(hidden / (1.0 - OPAQUE), 1.0);
  let isClear = hidden < 1e-4;
  let perHidden = 1.0 / max(hidden, 1e-4);
  let distance = veil.distance * perHidden;
  let path = airBefore(ray, distance);
  let radiance = cloudRadiance(veil.shares * perHidden, vec4f(upAndHeight(ray * distance).xyz, veil.height * perHidden));
  // The air over a cloud is lit from below by it, which gives back half of what it scatters away.
  let airLight = path.light * sunLeftAlong(ray, distance) + 0.5 * saturate(frame.altitude / clouds.top - 0.5) * path.transfer * radiance;
  // The picture behind already has all of its air, so the air in front is put back only where the cloud hides it.
  let light = min(LIGHT_SCALE * opacity * (radiance * path.transmittance + airLight), vec3f(BRIGHTEST));
  return Traced(vec4f(light, 1.0 - opacity), vec2f(select(distance, min(span.y, limit), isClear), ground));
}
