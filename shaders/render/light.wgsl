// Turns the ground's material and shape into light, and adds the sea, the air and space.

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> sea: Sea;
@group(0) @binding(2) var materialTarget: ColorTarget;
@group(0) @binding(3) var shapeTarget: ColorTarget;
@group(0) @binding(4) var depthTarget: DepthTarget;
@group(0) @binding(5) var shadowTarget: texture_2d<f32>;
@group(0) @binding(6) var backdropTarget: texture_2d<f32>;
@group(0) @binding(7) var skyTarget: texture_2d<f32>;

struct Ground {
  // FAR where there is none.
  distance: f32,
  material: vec4f,
  normal: vec3f,
  height: f32,
  sunShare: f32,
}

// Blends the four nearest results of the shadow pass, favouring those at the same depth.
fn sunShareAt(pixel: vec2i, depth: f32) -> f32 {
  let last = vec2i(textureDimensions(shadowTarget)) - 1;
  var sum = vec2f(0.0);
  for (var i = 0; i < 4; i++) {
    let side = vec2i(i & 1, i >> 1);
    let found = textureLoad(shadowTarget, min((pixel >> vec2u(1u)) + side, last), 0).xy;
    let near = select(vec2f(1.0), vec2f(0.001), (pixel & vec2i(1)) < side);
    let apart = (found.y - depth) / max(depth, 1e-30);
    sum += vec2f(found.x, 1.0) * near.x * near.y / (1e-3 + min(apart * apart, 1e3));
  }
  return sum.x / sum.y;
}

fn groundAt(pixel: vec2i, index: i32, metersPerDepth: f32) -> Ground {
  let depth = textureLoad(depthTarget, pixel, index);
  let shape = textureLoad(shapeTarget, pixel, index);
  let distance = select(FAR, metersPerDepth / max(depth, 1e-30), depth > 0.0);
  return Ground(distance, textureLoad(materialTarget, pixel, index), shape.xyz / max(length(shape.xyz), 1e-6), shape.w, sunShareAt(pixel, depth));
}

fn upAlong(ray: vec3f, distance: f32) -> vec3f {
  let position = positionAlong(ray, distance) / frame.radius;
  return position / max(length(position), 1e-12);
}

fn litGround(ground: Ground, ray: vec3f, up: vec3f, light: Daylight) -> vec3f {
  let albedo = ground.material.rgb * ground.material.rgb;
  let toSun = max(dot(ground.normal, frame.sun), 0.0);
  // Dust scatters back toward the light by the Lommel-Seeliger law, which is why a full moon looks flat.
  let dust = toSun / (toSun + max(-dot(ground.normal, ray), 0.0) + 0.12);
  let direct = ground.sunShare * mix(toSun, 1.7 * dust, select(0.55, 0.15, HAS_AIR));
  // What a slope does not see of the sky, it sees of sunlit ground: partly like itself, partly like the rest.
  let openness = 0.5 + 0.5 * dot(ground.normal, up);
  let bounce = mix(albedo, vec3f(air.groundAlbedo), select(0.0, 0.5, HAS_AIR)) * (light.sun * max(dot(up, frame.sun), 0.0) + light.sky);
  return albedo / PI * (light.sun * direct + light.sky * openness + bounce * (1.15 - openness));
}

// Exposed light, and how much of what lies beyond shows through.
fn lightAlong(ray: vec3f, pixel: vec2i, ground: Ground, behind: vec4f) -> vec4f {
  let exposure = frame.exposure * frame.sunColor;
  // The shore is where the shading's height crosses 0, which is finer than the mesh. A ray may also pass right through
  // the sea's bulge on its way to land beyond the horizon.
  var water = vec2f(FAR);
  var wetness = 0.0;
  var depth = -FAR;
  let isSubmerged = HAS_SEA && frame.altitude < 0.0;
  if (HAS_SEA) {
    water = crossSphere(ray, 0.0);
    let shoreWidth = 0.01 + 0.002 * frame.pixelAngle * ground.distance;
    let swash = swashAt(ray * min(ground.distance, 1e5)) * saturate(1.0 - 0.1 * frame.pixelAngle * ground.distance);
    // Ground that no layer has shaped is exactly at sea level. It makes a world of water.
    depth = select(swash - ground.height, 1e4, water.y < ground.distance || ground.height == 0.0);
    wetness = select(saturate(depth / shoreWidth), select(0.0, 1.0, water.y < FAR), ground.distance == FAR || water.y < ground.distance);
  }
  let seaDistance = min(select(water.x, water.y, isSubmerged), ground.distance);
  let distance = select(ground.distance, seaDistance, wetness > 0.0);
  let isSpace = distance == FAR;
  let up = upAlong(ray, select(distance, 0.0, isSpace));
  var light = daylightAt(up, select(ground.height, 0.0, wetness > 0.0));
  if (!isSpace) {
    light = inShade(underClouds(light, ray * distance), up * (frame.radius + ground.height * (1.0 - wetness)));
  }
  // Wet sand is darker than dry.
  var radiance = litGround(ground, ray, up, light) * mix(1.0, 0.65, smoothstep(-0.15 * sea.waves - 0.001, 0.0, depth));

  if (HAS_SEA && (wetness > 0.0 || isSubmerged)) {
    let footprint = seaDistance * frame.pixelAngle / sqrt(max(abs(dot(ray, up)), 0.004));
    let waves = wavesAt(ray * seaDistance, up, footprint);
    if (isSubmerged) {
      let bed = radiance * exp(min(ground.height, 0.0) / sea.clarity);
      let seen = select(bed, seaFromBelow(ray, up, waves, light), water.y < ground.distance);
      return vec4f(exposure * throughWater(seen, ray, seaDistance), 0.0);
    }
    let surface = seaFromAbove(ray, up, waves, light, ground.sunShare, radiance, max(depth, 0.0));
    let white = 0.9 / PI * (ground.sunShare * light.sun * sqrt(max(dot(up, frame.sun), 0.0)) + light.sky);
    radiance = mix(radiance, mix(surface, white, foamAt(depth, up, waves, footprint)), wetness);
  }
  radiance += (1.0 - wetness) * ground.material.a * ground.material.rgb * ground.material.rgb * GLOW_RADIANCE;

  let path = airAlong(ray, distance, frame.airDetail);
  let airLight = exposure * path.light * sunLeftAlong(ray, distance);
  var beyond = vec4f(exposure * radiance, 0.0);
  if (isSpace) {
    // The sky outshines the stars.
    beyond = vec4f(spaceAlong(ray, pixel, behind, exp(-40.0 * airLight.g)), behind.a);
  }
  return beyond * vec4f(path.transmittance, path.transmittance.g) + vec4f(airLight, 0.0);
}

// As bright as white ground under twice the sun.
const GLOW_RADIANCE = 2.0 / PI;

// Display values, which the last pass leaves as they are.
fn diagram(ground: Ground, ray: vec3f) -> vec3f {
  if (frame.mode == MODE_COVERAGE) {
    return vec3f(1.0);
  }
  if (frame.mode == MODE_NORMALS) {
    return 0.5 + 0.5 * ground.normal;
  }
  // Lit from over the viewer's shoulder, so that the mesh shows at night too.
  let lamp = normalize(upAlong(ray, ground.distance) - 0.8 * ray + 0.19 * normalize(frame.right));
  return ground.material.rgb * (0.45 + 0.55 * max(dot(ground.normal, lamp), 0.0));
}

@fragment
fn light(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let pixel = vec2i(position.xy);
  let reach = rayThrough(position.xy);
  let middle = normalize(reach);
  // Only a pixel on an outline is lit once for each sample.
  let first = textureLoad(depthTarget, pixel, 0);
  var count = 1;
  for (var i = 1; i < SAMPLES; i++) {
    let other = textureLoad(depthTarget, pixel, i);
    if (abs(other - first) > 0.02 * max(first, other) && frame.mode != MODE_COVERAGE) {
      count = SAMPLES;
    }
  }
  // The sea's horizon is an outline too, but of no triangle.
  let dip = sqrt(max(frame.altitude, 0.0) * (2.0 * frame.radius + frame.altitude)) / max(frame.radius + frame.altitude, 1e-6);
  let upward = frame.zenith - dot(frame.zenith, middle) * middle;
  let isOnHorizon = HAS_SEA && abs(dot(middle, frame.zenith) + dip) < frame.pixelAngle * length(upward);
  count = select(count, SAMPLES, isOnHorizon && frame.mode == MODE_SHADED);
  let spread = select(0.0, frame.pixelAngle / max(length(upward), 1e-6), isOnHorizon);

  var behind = vec4f(0.0, 0.0, 0.0, 1.0);
  if (HAS_BACKDROP) {
    behind = textureLoad(backdropTarget, pixel, 0);
  }
  var sum = vec4f(0.0);
  var total = 0.0;
  for (var i = 0; i < count; i++) {
    let ray = normalize(middle + upward * spread * ((f32(i) + 0.5) / f32(count) - 0.5));
    let ground = groundAt(pixel, i, NEAR_METERS * length(reach));
    var color: vec4f;
    if (frame.mode == MODE_SHADED) {
      color = min(lightAlong(ray, pixel, ground, behind), vec4f(BRIGHTEST));
    } else {
      color = select(vec4f(diagram(ground, ray), 0.0), behind, ground.distance == FAR);
    }
    // Weighted as the eye will see it, or the sun behind a ridge would bring back the steps.
    sum += color / (1.0 + color.g);
    total += 1.0 / (1.0 + color.g);
  }
  return sum / total;
}
