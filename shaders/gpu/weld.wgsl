// Turns generated vertices into drawn ones: border vertices come from their owners, midpoints that the neighbour lacks
// stay flat, and a morphing patch lies between its parent's surface and its own.
//
// Everyone who shares a vertex runs the same steps on the owner's numbers, so all get the same bits. A position's
// fourth number is its height.

@group(0) @binding(0) var<uniform> work: WeldWork;
@group(0) @binding(1) var<storage, read> patches: array<Patch>;
@group(0) @binding(2) var<storage, read> leaves: array<u32>;
@group(0) @binding(3) var<storage, read> vertices: array<vec4f>;
@group(0) @binding(4) var<storage, read_write> drawn: array<DrawnVertex>;
@group(0) @binding(5) var<storage, read_write> drawnHeights: array<f32>;

struct Vertex {
  node: u32,
  weights: vec3u,
}

// The edge that a border vertex is on. For a corner, the edge that starts there.
fn edgeOf(weights: vec3u) -> u32 {
  return select(select(2u, 1u, weights.x == 0u && weights.y != 0u), 0u, weights.z == 0u && weights.x != 0u);
}

fn isOnBorder(weights: vec3u) -> bool {
  return any(weights == vec3u(0u));
}

// Not for flat midpoints, which no other patch has.
fn ownerOf(v: Vertex) -> Vertex {
  if (!isOnBorder(v.weights)) {
    return v;
  }
  let edge = edgeOf(v.weights);
  // From the far end, which is how the other side counts.
  let steps = v.weights[edge];
  if (steps == PATCH_SIZE) {
    let owner = patches[v.node].cornerOwners[edge];
    let place = owner & 7u;
    let isMiddle = place >= EDGE_MIDDLE;
    return Vertex(owner >> 3u, alongEdge(select(place, place - EDGE_MIDDLE, isMiddle), select(0u, PATCH_SIZE / 2u, isMiddle)));
  }
  let owner = patches[v.node].edgeOwners[edge];
  let source = owner & 3u;
  var ownerSteps = select(steps, PATCH_SIZE - steps, source == OWN);
  if (source >= COARSER_FIRST_HALF) {
    ownerSteps = (steps + (source - COARSER_FIRST_HALF) * PATCH_SIZE) >> 1u;
  }
  return Vertex(owner >> 4u, alongEdge((owner >> 2u) & 3u, ownerSteps));
}

// Where one patch's origin is, seen from another's. The anchors' difference is exact.
fn originFrom(node: u32, frame: u32) -> vec4f {
  const ANCHOR_UNIT = 1.0 / f32(1u << ANCHOR_BITS);
  let base = patches[node].baseHeight;
  let anchor = patches[frame].anchor;
  let rise = base - patches[frame].baseHeight;
  return vec4f(vec3f(patches[node].anchor - anchor) * ANCHOR_UNIT * (work.radius + base) + vec3f(anchor) * ANCHOR_UNIT * rise, rise);
}

fn generated(v: Vertex) -> vec4f {
  return vertices[vertexId(v.node, v.weights)];
}

fn slide(start: vec4f, end: vec4f, morph: f32) -> vec4f {
  return select(mix(start, end, morph), end, morph == 1.0);
}

fn morphed(start: vec4f, v: Vertex) -> vec4f {
  return slide(start, generated(v), patches[v.node].morph);
}

fn generatedByParent(weights: vec3u, family: u32) -> vec4f {
  let inParent = weightsInParent(vec3f(vec3i(weights)) / PATCH_SIZE, family & 3u) * PATCH_SIZE;
  return generated(Vertex(family >> 2u, nearestWhole(vec4f(inParent, 0.0)).xyz));
}

// For a vertex that its parent's patch has too, or any vertex of a patch at rest.
fn inheritedPosition(v: Vertex) -> vec4f {
  let family = patches[v.node].family;
  return morphed(generatedByParent(v.weights, family) + originFrom(family >> 2u, v.node), v);
}

// What all the vertices of a leaf share.
struct Leaf {
  start: u32,
  family: u32,
  morph: f32,
  parentOrigin: vec4f,
}

fn inheritedInside(leaf: Leaf, place: vec2u) -> vec4f {
  let start = generatedByParent(weightsAt(place), leaf.family) + leaf.parentOrigin;
  return slide(start, vertices[leaf.start + gridIndex(place)], leaf.morph);
}

fn write(index: u32, position: vec4f, owner: u32, baseHeight: f32) {
  drawn[index] = DrawnVertex(position.xyz, owner);
  drawnHeights[index] = baseHeight + position.w;
}

// Writes whole patches as if they had no neighbours. A thread takes a vertex that the parent has too, and the three
// midpoints of the triangle below it.
@compute @workgroup_size(WORKGROUP_SIZE)
fn insides(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  const THREADS = (PATCH_SIZE / 2u + 1u) * (PATCH_SIZE / 2u + 2u) / 2u;
  let thread = threadIndex(id, groups);
  let number = thread / THREADS;
  if (number >= work.changedCount) {
    return;
  }
  let node = leaves[number];
  let family = patches[node].family;
  let leaf = Leaf(node * PATCH_POINTS, family, patches[node].morph, originFrom(family >> 2u, node));
  let baseHeight = patches[node].baseHeight;
  let place = 2u * gridPlace(thread - number * THREADS);
  let top = leaf.start + gridIndex(place);
  let a = inheritedInside(leaf, place);
  write(top, a, top, baseHeight);
  if (place.x < PATCH_SIZE) {
    let b = inheritedInside(leaf, place + vec2u(2u, 0u));
    let c = inheritedInside(leaf, place + vec2u(2u, 2u));
    let left = top + place.x + 1u;
    let bottom = left + place.x + 3u;
    write(left, slide(0.5 * (a + b), vertices[left], leaf.morph), left, baseHeight);
    write(left + 1u, slide(0.5 * (a + c), vertices[left + 1u], leaf.morph), left + 1u, baseHeight);
    write(bottom, slide(0.5 * (b + c), vertices[bottom], leaf.morph), bottom, baseHeight);
  }
}

// Then writes every border and, in a morphing patch, the ring within it, whose midpoints have an end on the border.
@compute @workgroup_size(WORKGROUP_SIZE)
fn borders(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let borderThreads = 3u * PATCH_SIZE * work.leafCount;
  var thread = threadIndex(id, groups);
  let inset = u32(thread >= borderThreads);
  thread -= inset * borderThreads;
  let size = select(PATCH_SIZE, max(PATCH_SIZE, 3u) - 3u, inset == 1u);
  if (inset == 1u && thread >= 3u * size * work.morphingCount) {
    return;
  }
  let side = thread / size;
  let number = side / 3u;
  let own = Vertex(leaves[number], alongEdgeOf(size, side - 3u * number, thread - side * size) + inset);
  let isMidpoint = any((own.weights & vec3u(1u)) != vec3u(0u));
  let edge = edgeOf(own.weights);
  let isFlat = isMidpoint && isOnBorder(own.weights) && (patches[own.node].edgeOwners[edge] & 3u) >= COARSER_FIRST_HALF;
  var v = own;
  if (!isFlat) {
    v = ownerOf(own);
  }

  // A midpoint starts out halfway between its ends as they are drawn. On the border, `before` is the clockwise one.
  var before = v;
  var after = v;
  if (isMidpoint) {
    let place = placeOf(v.weights);
    let ends = array(weightsAt(place & vec2u(~1u)), weightsAt((place + 1u) & vec2u(~1u)));
    let runsBackward = v.weights.y == 0u;
    before = ownerOf(Vertex(v.node, select(ends[0], ends[1], runsBackward)));
    after = ownerOf(Vertex(v.node, select(ends[1], ends[0], runsBackward)));
  }
  if (isFlat) {
    v = before;
  }
  var position = inheritedPosition(before);
  if (isMidpoint) {
    position = 0.5 * (position + originFrom(before.node, v.node) + inheritedPosition(after) + originFrom(after.node, v.node));
    position = select(morphed(position, v), position, isFlat);
  }
  write(vertexId(own.node, own.weights), position, vertexId(v.node, v.weights), patches[v.node].baseHeight);
}
