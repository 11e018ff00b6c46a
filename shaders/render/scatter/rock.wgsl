// A rock, with its edges worn round. Each pixel finds its own normal, so a coarser mesh changes only the outline.

struct Varyings {
  @builtin(position) position: vec4f,
  // On the rock before it is stretched and turned.
  @location(0) local: vec3f,
  // The height above the radius, and above the ground in sizes.
  @location(1) heights: vec2f,
  // These take a normal to the body's axes.
  @location(2) @interpolate(flat) x: vec3f,
  @location(3) @interpolate(flat) y: vec3f,
  @location(4) @interpolate(flat) z: vec3f,
  // With the size, the cover of plants, and how far it has melted.
  @location(5) @interpolate(flat) color: vec4f,
  @location(6) @interpolate(flat) groundColor: vec4f,
  @location(7) @interpolate(flat) groundNormal: vec4f,
  @location(8) @interpolate(flat) seed: u32,
}

// The power of the norm that blends the facets. The higher, the sharper the edges.
fn sharpnessOf(seed: u32) -> f32 {
  return 40.0 * exp2(0.8 * randoms(seed, 3u).x);
}

// The distances from the middle to the surface, along three unit directions at once.
fn radiiAlong(directions: mat3x3f, seed: u32) -> vec3f {
  let sharpness = sharpnessOf(seed);
  // The first term is a ball, which cuts off any long corner.
  var sum = vec3f(pow(0.8, sharpness));
  for (var i = 0u; i < FACETS; i++) {
    sum += pow(max(facet(seed, i) * directions, vec3f(0.4)), vec3f(sharpness));
  }
  return pow(max(sum, vec3f(1e-30)), vec3f(-1.0 / sharpness));
}

fn normalAlong(direction: vec3f, seed: u32) -> vec3f {
  let power = sharpnessOf(seed) - 1.0;
  var sum = direction * pow(0.8, power + 1.0);
  for (var i = 0u; i < FACETS; i++) {
    let plane = facet(seed, i);
    sum += plane * pow(max(dot(plane, direction), 0.4), power);
  }
  return normalize(sum);
}

@vertex
fn placeRock(in: Vertex) -> Varyings {
  let rock = objectOf(in);
  let directions = mat3x3f(normalize(in.first + in.second), in.first, in.second);
  let flatness = fract(rock.form);
  let dents = randoms(rock.seed, 3u).yzw;
  let phases = 4.0 * dents * directions + 3.0 * dents.x;
  let radii = radiiAlong(directions, rock.seed) * (1.0 + 0.05 * sin(phases) * cos(5.0 * dents.yzx * directions));
  let local = directions * (radii * vec3f(1.0 - flatness, 0.5 * flatness, 0.5 * flatness));

  let pose = poseOf(rock);
  let fromFoot = pose.middle + pose.axes * (local * pose.radii);
  let squeeze = pose.radii.x / pose.radii;
  return Varyings(
    toClip(rock, fromFoot),
    local,
    vec2f(rock.height + dot(fromFoot, rock.up), dot(fromFoot, rock.groundNormal) / rock.size),
    pose.axes[0], pose.axes[1] * squeeze.y, pose.axes[2] * squeeze.z,
    vec4f(rock.color, rock.size),
    vec4f(rock.groundColor, in.groundTone.a),
    vec4f(rock.groundNormal, rock.melt),
    rock.seed,
  );
}

@fragment
fn shadeRock(in: Varyings) -> Surface {
  let pixel = length(fwidth(in.local));
  var bumps = vec3f(0.0);
  var stain = 0.0;
  var grain = 0.0;
  // Octaves end where a pixel no longer resolves them.
  for (var frequency = 1.7; frequency * pixel < 0.9 && frequency < 200.0; frequency *= 2.3) {
    let place = in.local * frequency + frequency;
    let noise = gradientNoise(vec3i(floor(place)), fract(place), in.seed) * (1.0 - smoothstep(0.45, 0.9, frequency * pixel));
    // Folding the noise at a level leaves ledges and cracks.
    bumps += noise.yzw * (0.2 + 0.26 * smoothstep(-0.03, 0.03, noise.x)) * pow(max(frequency, 1e-6), -0.3);
    stain += noise.x * inverseSqrt(frequency);
    grain += noise.x;
  }
  let normal = normalize(mat3x3f(in.x, in.y, in.z) * (normalAlong(normalize(in.local), in.seed) - bumps));
  let upward = dot(normal, in.groundNormal.xyz);
  var color = in.color.rgb * exp2(0.4 * stain + 0.6 * grain);
  // Moss or dust lies on top, and the foot is soiled and shaded.
  let moss = smoothstep(0.05, 0.3, stain + 0.3 * grain + 0.3 * (upward - 0.8)) * (0.3 + 0.4 * in.groundColor.a);
  let foot = 1.0 - smoothstep(0.0, 0.16, in.heights.y + 0.1 * stain);
  color = mix(color, in.groundColor.rgb, max(moss, 0.5 * foot)) * (1.0 - 0.4 * foot);
  let melt = in.groundNormal.w * in.groundNormal.w;
  return surfaceOf(mix(color, in.groundColor.rgb, melt), mix(normal, in.groundNormal.xyz, melt), in.heights.x);
}
