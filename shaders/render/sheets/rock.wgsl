// A lump of ice: a dented ball with chips knocked off. Once it is large, each pixel finds its own normal, so a coarser
// mesh changes only the outline.

@group(1) @binding(0) var<storage, read> rocks: array<RingRock>;

const CHIPS = 10u;

struct Lump {
  @builtin(position) position: vec4f,
  // These two are from before it is stretched and turned.
  @location(0) direction: vec3f,
  @location(1) normal: vec3f,
  // These take a normal to the body's axes.
  @location(2) @interpolate(flat) x: vec3f,
  @location(3) @interpolate(flat) y: vec3f,
  @location(4) @interpolate(flat) z: vec3f,
  // With the size of a pixel in radii.
  @location(5) @interpolate(flat) albedo: vec4f,
  // The light from the sun, and from its neighbours.
  @location(6) @interpolate(flat) light: vec2f,
  @location(7) @interpolate(flat) seed: u32,
}

// Its axes, each as long as it is stretched.
fn lumpAxes(seed: u32) -> mat3x3f {
  let first = signedBytes(reseed(seed, 1u));
  let second = signedBytes(reseed(seed, 2u));
  let x = normalize(first.xyz);
  let y = normalize(cross(x, second.xyz) + 1e-6);
  return mat3x3f(1.2 * x, (0.95 + 0.15 * first.w) * y, (0.8 + 0.15 * second.w) * cross(x, y));
}

fn lumpNoise(direction: vec3f, frequency: f32, seed: u32) -> vec4f {
  let at = direction * frequency + 0.37;
  return gradientNoise(vec3i(floor(at)), fract(at), seed);
}

// The normal, and the distance from the middle, in a unit direction. Chips blend into each other over worn edges.
fn lumpSurface(direction: vec3f, seed: u32, chips: u32) -> vec4f {
  var sum = vec4f(direction, 1.0);
  for (var i = 0u; i < chips; i++) {
    let random = signedBytes(reseed(seed, 3u + i));
    let normal = normalize(random.xyz);
    var weight = max(dot(normal, direction) * (1.38 + 0.25 * random.w), 0.3);
    // To the 32nd power.
    weight *= weight;
    weight *= weight;
    weight *= weight;
    weight *= weight;
    weight *= weight;
    sum += weight * vec4f(normal, 1.0);
  }
  return vec4f(normalize(sum.xyz), pow(max(sum.w, 1e-6), -1.0 / 32.0));
}

@vertex
fn placeLump(@builtin(instance_index) index: u32, @location(0) first: vec3f, @location(1) second: vec3f) -> Lump {
  let rock = rocks[index];
  let direction = normalize(first + second);
  let surface = lumpSurface(direction, rock.seed, CHIPS);
  let dents = signedBytes(rock.seed).xyz * 4.0;
  let reach = surface.w * (1.15 + 0.06 * wave(0.25 * dot(dents, direction)) * wave(0.25 * dot(dents.yzx, direction) + 0.3));
  let axes = lumpAxes(rock.seed);
  return Lump(
    frame.clipFromWorld * vec4f(rock.place + axes * direction * (reach * rock.radius), 1.0),
    direction,
    surface.xyz,
    axes[0] / dot(axes[0], axes[0]), axes[1] / dot(axes[1], axes[1]), axes[2] / dot(axes[2], axes[2]),
    vec4f(rock.albedo, length(rock.place) * frame.pixelAngle / rock.radius),
    vec2f(rock.sun, rock.around),
    rock.seed,
  );
}

@fragment
fn shadeLump(in: Lump) -> @location(0) vec4f {
  let direction = normalize(in.direction);
  let pixel = in.albedo.w;
  var bumps = vec4f(0.0);
  for (var frequency = 2.5; frequency * pixel < 0.6 && frequency < 150.0; frequency *= 3.0) {
    bumps += 0.24 * lumpNoise(direction, frequency, in.seed) * (1.0 - smoothstep(0.3, 0.6, frequency * pixel));
  }
  let sharpness = 1.0 - smoothstep(0.08, 0.16, pixel);
  let chipped = mix(in.normal, lumpSurface(direction, in.seed, select(0u, CHIPS, sharpness > 0.0)).xyz, sharpness);
  let normal = normalize(mat3x3f(in.x, in.y, in.z) * (chipped - bumps.yzw));
  let ray = normalize(rayThrough(in.position.xy));
  let albedo = min(in.albedo.rgb * exp2(0.8 * bumps.x), vec3f(0.95));

  let facing = dot(normal, frame.sun);
  // Frost lets light in past the terminator and through thin edges, and what comes out again is bluer.
  let rim = 1.0 - abs(dot(normal, ray));
  let through = 0.08 * saturate(facing + 0.7) + 0.3 * rim * rim * rim * saturate(dot(ray, frame.sun));
  let direct = max(facing, 0.0) + through * vec3f(0.6, 0.95, 1.4);
  let glint = 0.15 * pow(max(dot(normal, normalize(frame.sun - ray + 1e-6)), 1e-6), 50.0) * step(0.0, facing);
  let shine = bodyShine(ring.anchorPoint) * saturate(0.8 * dot(normal, -normalize(ring.anchorPoint)) + 0.2);
  let neighbors = 0.14 * in.light.y * in.albedo.rgb * (1.0 - 0.5 * facing) * (1.0 + 1.5 * bumps.x);
  return vec4f(exposed(albedo / PI * (in.light.x * direct + shine + neighbors) + in.light.x * glint), 1.0);
}
