// Draws the ground's material and shape. Light comes later, once for each pixel.

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<storage, read> placements: array<Placement>;
@group(0) @binding(2) var<storage, read> patches: array<Patch>;
@group(0) @binding(3) var<storage, read> tileShapes: array<u32>;
@group(0) @binding(4) var<storage, read> tileColors: array<u32>;

struct Varyings {
  @builtin(position) position: vec4f,
  // In the patch that draws, whoever owns the vertex.
  @location(0) weights: vec3f,
  @location(1) fromCamera: vec3f,
  @location(2) @interpolate(flat) node: u32,
}

@vertex
fn placeVertex(@builtin(vertex_index) id: u32, @location(0) position: vec3f, @location(1) owner: u32) -> Varyings {
  let fromCamera = placements[owner / PATCH_POINTS].origin + position;
  let node = id / PATCH_POINTS;
  let weights = vec3f(weightsAt(gridPlace(id - node * PATCH_POINTS)));
  return Varyings(frame.clipFromWorld * vec4f(fromCamera, 1.0), weights, fromCamera, node);
}

struct Surface {
  @location(0) material: vec4f,
  @location(1) shape: vec4f,
}

fn addTexel(sum: ptr<function, Surface>, at: u32, weight: f32) {
  let texel = unpackTexel(vec2u(tileShapes[at], tileColors[at]));
  (*sum).material += weight * vec4f(texel.tone, texel.glow);
  (*sum).shape += weight * vec4f(texel.normal, texel.height);
}

// Blends the three texels round a point. On a tile's edge only that edge's texels count, so tiles need no gutters.
fn addTile(sum: ptr<function, Surface>, node: u32, shares: vec3f, weight: f32) {
  let row = clamp((1.0 - shares.x) * TILE_SIZE, 0.0, TILE_SIZE - 0.001);
  let at = vec2f(row, clamp(shares.z * TILE_SIZE, 0.0, row));
  let top = node * TILE_POINTS + gridIndex(vec2u(at));
  let below = top + u32(row) + 1u;
  let t = fract(at);
  addTexel(sum, top, weight * (1.0 - max(t.x, t.y)));
  addTexel(sum, select(top + 1u, below, t.y <= t.x), weight * abs(t.x - t.y));
  addTexel(sum, below + 1u, weight * min(t.x, t.y));
}

// The node depth whose texels suit this pixel. At a grazing angle it is a compromise between the pixel's two sides.
fn depthForPixel(fromCamera: vec3f) -> f32 {
  let distance = length(fromCamera);
  let facet = cross(dpdx(fromCamera) / distance, dpdy(fromCamera) / distance);
  let facing = abs(dot(facet, fromCamera)) / max(length(facet) * distance, 1e-30);
  return frame.depthAtOneMeter - log2(distance) + 0.5 * log2(max(facing, LEAST_FACING));
}

// A node's ancestors serve as its mipmaps, and hide its borders: toward a coarser neighbour it fades into them.
fn sampleTiles(in: Varyings) -> Surface {
  var node = in.node;
  var shares = in.weights / PATCH_SIZE;
  var depth = f32(patches[node].depth);
  let wanted = clamp(min(depthForPixel(in.fromCamera), dot(shares, placements[node].cornerDepths)), 0.0, depth);
  for (; depth >= wanted + 1.0; depth -= 1.0) {
    let family = patches[node].family;
    shares = weightsInParent(shares, family & 3u);
    node = family >> 2u;
  }
  var sum: Surface;
  let family = patches[node].family;
  addTile(&sum, node, shares, 1.0 - (depth - wanted));
  addTile(&sum, family >> 2u, weightsInParent(shares, family & 3u), depth - wanted);
  return sum;
}

@fragment
fn shadeGround(in: Varyings) -> Surface {
  var out = sampleTiles(in);
  let weights = in.weights;
  let pixel = max(fwidth(weights), vec3f(1e-6));
  if (frame.mode == MODE_WIREFRAME || frame.mode == MODE_LEVELS) {
    let toLine = abs(weights - round(weights)) / pixel;
    let toBorder = weights / pixel;
    let line = saturate(1.0 - min(toLine.x, min(toLine.y, toLine.z)));
    let border = saturate(1.5 - min(toBorder.x, min(toBorder.y, toBorder.z)));
    out.material = vec4f(meshColor(f32(patches[in.node].depth), line, border, 0.2), 0.0);
  }
  return out;
}
