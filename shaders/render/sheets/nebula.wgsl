// A sheet of thin gas glows in proportion to a ray's path through it, so its folds show as threads where seen edge on.

@group(0) @binding(0) var<uniform> nebula: NebulaView;
@group(0) @binding(1) var<storage, read> origins: array<vec4f>;
@group(0) @binding(2) var<storage, read> vertices: array<SheetVertex>;

// Nearer than this many radii a sheet fades, so that the camera passes through it gently.
const NEAR_FADE = 0.02;

struct Gas {
  @builtin(position) position: vec4f,
  @location(0) fromCamera: vec3f,
  @location(1) normal: vec3f,
  @location(2) glow: f32,
  @location(3) tint: f32,
}

@vertex
fn placeGas(@builtin(vertex_index) id: u32) -> Gas {
  let vertex = vertices[id];
  let fromCamera = origins[id / PATCH_POINTS].xyz + vertex.position;
  let clip = vec4f(dot(fromCamera, nebula.right), dot(fromCamera, nebula.up), 1e-6, dot(fromCamera, nebula.forward));
  return Gas(clip, fromCamera, vertex.normal, vertex.glow, vertex.tint);
}

// The logarithm of the gas's density, in shells of every thickness down to a pixel's.
fn threadsAt(level: f32, distance: f32) -> f32 {
  let pixel = fwidth(level);
  // Always four octaves, of which the finest fades in as the coarsest fades out.
  let octave = clamp(-log2(distance * nebula.pixelAngle) - 4.2, 2.0, 14.0);
  let octaves = floor(octave) + vec4f(0.0, 1.0, 2.0, 3.0) + 1.0;
  let frequencies = vec4f(vec4u(1u) << vec4u(octaves));
  let at = level * frequencies + 0.37 * octaves;
  let keys = vec4u(vec4i(floor(at))) + vec4u(octaves) * 0x1000000u;
  let values = mix(fourRandoms(keys)[0], fourRandoms(keys + 1u)[0], smoothstep(vec4f(0.0), vec4f(1.0), fract(at)));
  return dot(values, vec4f(1.0 - fract(octave), 1.0, 1.0, fract(octave)) * saturate(2.0 - 3.0 * frequencies * pixel));
}

@fragment
fn shadeGas(in: Gas) -> @location(0) vec4f {
  let distance = length(in.fromCamera);
  let signedFacing = dot(normalize(in.normal), in.fromCamera) / distance;
  let facing = abs(signedFacing);
  // The path is 1 / facing, but the gas has some thickness and a pixel some width. It ends at 0, or outlines
  // would be jagged. Its square is taken below, for the contrast of a printed picture.
  let blur = 0.1 + 0.6 * fwidth(signedFacing);
  let path = facing / (facing * facing + blur * blur);
  let color = mix(nebula.innerColor, nebula.outerColor, smoothstep(0.0, 1.0, in.tint));
  // Threads run at an even distance from the centre, and so along the outline.
  let level = length(in.fromCamera + nebula.camera) + 0.1 * in.tint;
  let light = max(in.glow, 0.0) * path * path * (1.0 - 0.55 * facing) * exp(0.7 * threadsAt(level, distance)) * smoothstep(0.0, NEAR_FADE, distance);
  // The brightest are paler, as on film.
  return vec4f(nebula.brightness * 0.05 * light * (color + 0.008 * min(light, 30.0)), 0.0);
}
