// Draws the rings as a thin layer of particles. A ray is shaded where it leaves the layer, through the floor or the
// ceiling, so that a camera within it sees it all round.

@group(1) @binding(0) var<storage, read> origins: array<vec4f>;
@group(1) @binding(1) var<storage, read> vertices: array<SheetVertex>;
@group(1) @binding(2) var<storage, read> indices: array<u32>;
@group(1) @binding(3) var<storage, read> leaves: array<u32>;
@group(1) @binding(4) var<storage, read> patches: array<SheetPatch>;

// Whether this pipeline draws what lies beyond the body, or what lies before it.
override IS_BEHIND: bool;

fn ringClip(id: u32, instance: u32) -> vec4f {
  let side = select(-1.0, 1.0, instance == 1u);
  var fromCamera = origins[id / PATCH_POINTS].xyz + vertices[id].position;
  fromCamera.y = side * 0.5 * THICKNESS - ring.camera.y;
  return select(vec4f(0.0, 0.0, -1.0, 1.0), frame.clipFromWorld * vec4f(fromCamera, 1.0), side * fromCamera.y > 0.0);
}

@vertex
fn placeRing(@builtin(vertex_index) id: u32, @builtin(instance_index) instance: u32) -> @builtin(position) vec4f {
  return ringClip(id, instance);
}

// A ray's way through the layer.
struct Passage {
  // Where it is sampled.
  distance: f32,
  // The heights at which it starts and ends.
  heights: vec2f,
  steepness: f32,
}

fn passageOf(ray: vec3f) -> Passage {
  let steepness = max(abs(ray.y), 1e-9);
  let heights = vec2f(clamp(ring.camera.y, -0.5 * THICKNESS, 0.5 * THICKNESS), select(-0.5, 0.5, ray.y > 0.0) * THICKNESS);
  let inside = min(0.5 * abs(heights.y - heights.x) / steepness, 200.0 * THICKNESS);
  return Passage(abs(heights.x - ring.camera.y) / steepness + inside, heights, steepness);
}

// The rings lie outside the body and its air, so they are beyond them wherever the ray is already leaving.
fn isOtherPart(ray: vec3f, distance: f32) -> bool {
  return (dot(fromCenter(ray * distance), ray) > 0.0) != IS_BEHIND;
}

// Light scattered once toward the camera along a path `seen` deep, as the depth to the sun runs from x to y.
fn scattered(seen: f32, toSun: vec2f) -> f32 {
  let ends = vec2f(toSun.x, toSun.y + seen);
  let apart = max(abs(ends.y - ends.x), 1e-3);
  return seen * exp(-min(ends.x, ends.y)) * (1.0 - exp(-apart)) / apart;
}

// Lumps scatter back, most of all where they hide their own shadows. Dust, which thin parts have more of, scatters on.
fn ringPhase(ray: vec3f, depth: f32) -> f32 {
  const FORWARD = 0.7;
  let cosine = -dot(ray, frame.sun);
  let lumps = ballPhase(cosine) * (1.0 + 0.35 / (1.0 + 40.0 * length(ray + frame.sun)));
  let spread = 1.0 + FORWARD * FORWARD + 2.0 * FORWARD * cosine;
  return mix(lumps, (1.0 - FORWARD * FORWARD) / (spread * sqrt(spread)), 0.08 + 0.2 * exp(-3.0 * depth));
}

@fragment
fn shadeRing(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let reach = rayThrough(pixel.xy);
  let ray = normalize(reach);
  let passage = passageOf(ray);
  if (isOtherPart(ray, passage.distance)) {
    discard;
  }
  let place = ray * passage.distance;
  let position = fromCenter(place);
  let width = passage.distance * frame.pixelAngle / length(reach);
  let slant = 1.0 / max(passage.steepness, frame.pixelAngle);
  let across = width * length(vec2f(1.0, dot(normalize(position.xz), ray.xz) * slant));
  let matter = matterAt(place, 1.2 * across, width * slant);

  // Near the camera, the rocks take over one size after another.
  let left = select(1.0, smoothstep(0.0, 1.0, passage.distance / SHEET_RETURNS), HAS_ROCKS);
  let seen = left * matter.depth * abs(passage.heights.y - passage.heights.x) / (THICKNESS * passage.steepness);
  let toSun = vec2f(depthToSun(matter.depth, passage.heights.x), depthToSun(matter.depth, passage.heights.y));
  let opacity = 1.0 - exp(-seen);
  let albedo = albedoAt(place, matter.shade);
  // Light that is scattered many times has no direction left, and reaches deeper.
  let again = 1.5 * sqrt(albedo) * scattered(seen, SEEPAGE * toSun);
  let sunlight = pastBody(position, across) * (ringPhase(ray, matter.depth) * scattered(seen, toSun) + again);
  let light = albedo / (4.0 * PI) * (sunlight + opacity * bodyShine(position));
  // Seen from outside, the layer ends at a horizon, which is smoothed over a pixel.
  let horizon = select(saturate(passage.steepness / frame.pixelAngle), 1.0, abs(ring.camera.y) < 0.5 * THICKNESS);
  return vec4f(exposed(light), opacity) * matter.cover * horizon;
}

struct Diagram {
  @builtin(position) position: vec4f,
  @location(0) weights: vec3f,
  @location(1) corner: vec3f,
  @location(2) @interpolate(flat) depth: u32,
}

// Reads the indices itself, to know which triangle it is in.
@vertex
fn placeDiagram(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Diagram {
  const TRIANGLES = PATCH_SIZE * PATCH_SIZE;
  let triangle = index / 3u;
  return Diagram(
    ringClip(indices[index], instance),
    vec3f(cornerWeights(triangle % TRIANGLES, index % 3u)),
    vec3f(vec3u(index % 3u) == vec3u(0u, 1u, 2u)),
    patches[leaves[triangle / TRIANGLES]].depth,
  );
}

fn pixelsToEdge(weights: vec3f) -> f32 {
  let pixels = weights / max(fwidth(weights), vec3f(1e-6));
  return min(pixels.x, min(pixels.y, pixels.z));
}

@fragment
fn shadeDiagram(in: Diagram) -> @location(0) vec4f {
  let line = saturate(1.0 - pixelsToEdge(in.corner));
  let border = saturate(1.5 - pixelsToEdge(in.weights));
  let ray = normalize(rayThrough(in.position.xy));
  if (isOtherPart(ray, passageOf(ray).distance)) {
    discard;
  }
  return vec4f(meshColor(f32(in.depth), line, border, 0.1), 1.0);
}
