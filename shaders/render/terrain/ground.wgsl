// Draws a terrain's material and shape, and the plain that it stands on. Light comes later, as it does for a body.

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<storage, read> leaves: array<Leaf>;
@group(0) @binding(2) var<storage, read> vertices: array<PatchVertex>;

struct Varyings {
  @builtin(position) position: vec4f,
  @location(0) fromCamera: vec3f,
  // Along the patch's left edge and its right.
  @location(1) steps: vec2f,
  // Metres down the slab's side.
  @location(2) depth: f32,
  @location(3) @interpolate(flat) node: u32,
  @location(4) @interpolate(flat) isSide: u32,
}

@vertex
fn placeVertex(@builtin(vertex_index) index: u32) -> Varyings {
  let vertex = vertices[index % SIDE_TOP];
  let height = select(vertex.place.y, land.foot, index >= SIDE_FOOT);
  let flat = ((vertex.place.xz - land.cameraCell) - land.cameraFraction) * land.cell;
  let fromCamera = vec3f(flat.x, height - land.cameraHeight, flat.y);
  let steps = vec2f(vec2u(vertex.origin, vertex.origin >> 8u) & vec2u(255u));
  var clip = frame.clipFromWorld * vec4f(fromCamera, 1.0);
  // A software adapter cannot interpolate from a vertex in the camera's own plane, as one under a level camera is.
  let margin = 1e-3 * length(fromCamera);
  clip.w = select(clip.w, -margin, abs(clip.w) < margin);
  return Varyings(clip, fromCamera, steps, vertex.place.y - height, vertex.origin >> 16u, u32(index >= SIDE_TOP));
}

fn diagramColor(in: Varyings) -> vec3f {
  // The lattice's rows and columns, and every other diagonal each way.
  let lines = vec4f(in.steps, 0.5 * (in.steps.x + in.steps.y), 0.5 * (in.steps.x - in.steps.y));
  let pixel = max(fwidth(lines), vec4f(1e-6));
  let toLine = abs(lines - round(lines)) / pixel;
  let toBorder = vec3f(lines.xy, 0.5 * PATCH_SIZE - lines.z) / pixel.xyz;
  let line = saturate(1.0 - min(min(toLine.x, toLine.y), min(toLine.z, toLine.w)));
  let border = saturate(1.5 - min(toBorder.x, min(toBorder.y, toBorder.z)));
  let color = meshColor(f32(leaves[in.node].depth), line, border, 0.2);
  return select(color, vec3f(0.3), in.isSide == 1u);
}

@fragment
fn shadeGround(in: Varyings) -> Surface {
  // At a grazing angle, a compromise between the pixel's two sides.
  let sides = vec2f(length(dpdx(in.fromCamera)), length(dpdy(in.fromCamera)));
  let pixelMeters = max(max(sqrt(sides.x * sides.y), 0.3 * max(sides.x, sides.y)), 1e-4);
  let diagram = diagramColor(in);
  var out: Surface;
  if (in.isSide == 1u) {
    out = sideSurface(in.fromCamera, in.depth, pixelMeters);
  } else {
    out = groundSurface(in.fromCamera, pixelMeters);
  }
  if (frame.mode == MODE_WIREFRAME || frame.mode == MODE_LEVELS) {
    out.material = vec4f(diagram, 0.0);
  }
  return out;
}
