// Twin of src/math/noise.ts. A field is a value in x, followed by its gradient.

fn cubeCorner(index: u32) -> vec3i {
  return bitcast<vec3i>((vec3u(index) >> vec3u(0u, 1u, 2u)) & vec3u(1u));
}

// The weight of one corner of a cell, as a field, from a fade curve and its slope.
fn cornerWeight(corner: vec3f, fade: vec3f, fadeSlope: vec3f) -> vec4f {
  let side = 2.0 * corner - 1.0;
  let w = 1.0 - corner + side * fade;
  return vec4f(w.x * w.y * w.z, side * fadeSlope * w.yzx * w.zxy);
}

// Takes the cell apart from the place within it, so that it stays exact however far out the cell is.
fn gradientNoise(cell: vec3i, t: vec3f, seed: u32) -> vec4f {
  let fade = t * t * t * (t * (t * 6.0 - 15.0) + 10.0);
  let fadeSlope = 30.0 * t * t * (1.0 - t) * (1.0 - t);
  var sum = vec4f(0.0);
  for (var index = 0u; index < 8u; index++) {
    let corner = cubeCorner(index);
    let gradient = signedBytes(hashCell(cell + corner, seed)).xyz;
    let weight = cornerWeight(vec3f(corner), fade, fadeSlope);
    sum += dot(gradient, t - vec3f(corner)) * weight + vec4f(0.0, weight.x * gradient);
  }
  return sum;
}

// In f32, so only for features that span a good part of a body.
fn fractalNoise(at: vec3f, firstFrequency: f32, octaves: u32, gain: f32, seed: u32) -> vec4f {
  var sum = vec4f(0.0);
  var frequency = firstFrequency;
  var amplitude = 1.0;
  for (var i = 0u; i < octaves; i++) {
    let bits = reseed(seed, i);
    let place = at * frequency + signedBytes(bits).xyz;
    let cell = floor(place);
    sum += amplitude * vec4f(1.0, vec3f(frequency)) * gradientNoise(vec3i(cell), place - cell, bits);
    amplitude *= gain;
    frequency *= 2.0;
  }
  return sum;
}

fn wave(turns: f32) -> f32 {
  let x = turns - floor(turns + 0.5);
  return x * (1.0 - 4.0 * x * x) * (6.25 - 14.666667 * x * x);
}
