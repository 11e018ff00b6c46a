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

// A cell has a near face and a far one along z. Each is worked on at once, with its corners in the order 00, 10, 01, 11.
const FACE_XS = vec4f(0.0, 1.0, 0.0, 1.0);
const FACE_YS = vec4f(0.0, 0.0, 1.0, 1.0);

// Column i holds signed byte i of each corner's hash.
fn faceRandoms(key: u32) -> mat4x4f {
  let keys = key + vec4u(0u, CELL_STRIDES.xy, CELL_STRIDES.x + CELL_STRIDES.y);
  let bits = vec4u(hash(keys.x), hash(keys.y), hash(keys.z), hash(keys.w));
  return mat4x4f(
    vec4f(bitcast<vec4i>(bits & vec4u(0xffu))) * (1.0 / 127.5) - 1.0,
    vec4f(bitcast<vec4i>(bits & vec4u(0xff00u))) * (0x1p-8 / 127.5) - 1.0,
    vec4f(bitcast<vec4i>(bits & vec4u(0xff0000u))) * (0x1p-16 / 127.5) - 1.0,
    vec4f(bitcast<vec4i>((bits ^ vec4u(0x80000000u)) & vec4u(0xff000000u))) * (0x1p-24 / 127.5) + 0.5 / 127.5,
  );
}

// The corners' weights within a face.
fn faceWeights(fade: vec3f) -> vec4f {
  return vec2f(1.0 - fade.x, fade.x).xyxy * vec2f(1.0 - fade.y, fade.y).xxyy;
}

// The field between values that are fixed at a cell's corners.
fn blendFaces(near: vec4f, far: vec4f, fade: vec3f, fadeSlope: vec3f) -> vec4f {
  let byZ = far - near;
  let face = near + fade.z * byZ;
  let byY = face.zw - face.xy;
  let edge = face.xy + fade.y * byY;
  let byX = edge.y - edge.x;
  return vec4f(edge.x + fade.x * byX, fadeSlope * vec3f(byX, byY.x + fade.x * (byY.y - byY.x), dot(byZ, faceWeights(fade))));
}

// Takes the cell apart from the place within it, so that it stays exact however far out the cell is.
fn gradientNoise(cell: vec3i, t: vec3f, seed: u32) -> vec4f {
  let fade = t * t * t * (t * (t * 6.0 - 15.0) + 10.0);
  let fadeSlope = 30.0 * t * t * (1.0 - t) * (1.0 - t);
  let key = cellKey(cell, seed);
  let near = faceRandoms(key);
  let far = faceRandoms(key + CELL_STRIDES.z);
  let x = t.x - FACE_XS;
  let y = t.y - FACE_YS;
  let weights = faceWeights(fade);
  let gradient = mix(weights * near, weights * far, fade.z).xyz;
  let nearRamps = near[0] * x + near[1] * y + near[2] * t.z;
  let farRamps = far[0] * x + far[1] * y + far[2] * (t.z - 1.0);
  return blendFaces(nearRamps, farRamps, fade, fadeSlope) + vec4f(0.0, gradient);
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
