// What the shaders that draw grass, rocks and trees share. They fill the same targets as the ground.

@group(0) @binding(0) var<uniform> frame: Frame;

// A vertex of a mesh, and the `Instance` that it is drawn for.
struct Vertex {
  @location(0) first: vec3f,
  @location(1) second: vec3f,
  @location(2) positionAndSize: vec4f,
  @location(3) seed: u32,
  @location(4) tone: vec4f,
  @location(5) groundTone: vec4f,
  @location(6) groundNormal: vec4f,
  @location(7) state: vec4f,
}

struct Object {
  position: vec3f,
  size: f32,
  seed: u32,
  color: vec3f,
  groundColor: vec3f,
  groundNormal: vec3f,
  up: vec3f,
  height: f32,
  growth: f32,
  form: f32,
  melt: f32,
}

fn objectOf(in: Vertex) -> Object {
  let position = in.positionAndSize.xyz;
  let up = normalize(frame.zenith + position / (frame.radius + frame.altitude));
  return Object(
    position, in.positionAndSize.w, in.seed, in.tone.rgb * in.tone.rgb, in.groundTone.rgb * in.groundTone.rgb,
    normalize(in.groundNormal.xyz), up, in.state.x, in.state.y, in.state.z, in.state.w,
  );
}

// Four numbers from −1 to 1.
fn randoms(seed: u32, counter: u32) -> vec4f {
  return signedBytes(reseed(seed, counter + 16u));
}

// Axes with y along `up`, turned about it at random.
fn axesAbout(up: vec3f, seed: u32) -> mat3x3f {
  let x = normalize(cross(up, randoms(seed, 0u).xyz) + 1e-6);
  return mat3x3f(x, up, cross(x, up));
}

// A level unit vector.
fn bearing(turns: f32) -> vec3f {
  return vec3f(cos(2.0 * PI * turns), 0.0, -sin(2.0 * PI * turns));
}

// Gusts roll over the land. Frequencies are whole numbers, so that nothing jumps when the frame's periods wrap.
fn windAt(object: Object) -> vec3f {
  let place = (frame.waveOrigin + object.position) / WAVE_PERIOD_METERS;
  let gust = wave(dot(place, vec3f(61.0, 23.0, 47.0)) - 190.0 * frame.wavePhase)
    + 0.6 * wave(dot(place, vec3f(-97.0, 181.0, 139.0)) - 430.0 * frame.wavePhase);
  return cross(object.up, vec3f(0.3, 0.9, 0.3)) * (0.4 + 0.375 * gust);
}

fn toClip(object: Object, fromFoot: vec3f) -> vec4f {
  return frame.clipFromWorld * vec4f(object.position + fromFoot, 1.0);
}

struct Surface {
  @location(0) material: vec4f,
  @location(1) shape: vec4f,
}

fn surfaceOf(color: vec3f, normal: vec3f, height: f32) -> Surface {
  return Surface(vec4f(sqrt(saturate(color)), 0.0), vec4f(normalize(normal), height));
}
