// Makes the vertices and indices of an open mesh. It is translucent, so a pixel covered twice would show as much as a
// crack. Hence there are no seals: the indices name each border vertex's owner, and leave flat midpoints out.

@group(0) @binding(0) var<uniform> work: SheetWork;
@group(0) @binding(1) var<storage, read> patches: array<SheetPatch>;
@group(0) @binding(2) var<storage, read> stale: array<u32>;
@group(0) @binding(3) var<storage, read> leaves: array<u32>;
@group(0) @binding(4) var<storage, read_write> vertices: array<SheetVertex>;
@group(0) @binding(5) var<storage, read_write> indices: array<u32>;
@group(0) @binding(6) var<storage, read_write> drawArguments: array<u32, 5>;

fn vertexAt(node: SheetPatch, weights: vec3f) -> SheetVertex {
  let shares = weights / f32(PATCH_SIZE);
  return sheetVertex(node, mat3x3f(node.a, node.b, node.c) * shares, dot(node.cornerDepths, shares));
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn makeVertices(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let thread = threadIndex(id, groups);
  if (thread >= work.staleCount * PATCH_POINTS) {
    return;
  }
  let leaf = stale[thread / PATCH_POINTS];
  let node = patches[leaf];
  let weights = weightsAt(gridPlace(thread % PATCH_POINTS));
  // A vertex that the parent lacks has two odd weights, and starts halfway between two vertices that the parent has.
  let odd = vec3f(weights & vec3u(1u));
  let toEnd = odd * vec3f(1.0, 1.0 - 2.0 * odd.x, -1.0);
  let morph = select(node.morph, 1.0, all(odd == vec3f(0.0)));
  var sum: SheetVertex;
  for (var i = 0; i < select(3, 1, morph == 1.0); i++) {
    let part = vertexAt(node, vec3f(weights) + f32((i + 1) % 3 - 1) * toEnd);
    let share = select(0.5 - 0.5 * morph, morph, i == 0);
    sum.position += share * part.position;
    sum.normal += share * part.normal;
    sum.glow += share * part.glow;
    sum.tint += share * part.tint;
  }
  vertices[vertexId(leaf, weights)] = sum;
}

// The one copy of a vertex that all leaves use. A flat midpoint gives the vertex before it, so its triangle collapses.
fn ownedVertex(leaf: u32, weights: vec3u) -> u32 {
  if (all(weights > vec3u(0u))) {
    return vertexId(leaf, weights);
  }
  var edge = 0u;
  for (var i = 1u; i < 3u; i++) {
    edge = select(edge, i, weights[i] > 0u && weights[(i + 2u) % 3u] == 0u);
  }
  let owner = patches[leaf].edgeOwners[edge];
  let source = owner & 3u;
  let isCoarser = source >= 2u;
  let steps = (PATCH_SIZE - weights[edge]) & select(~0u, ~1u, isCoarser);
  if (steps == 0u) {
    let corner = patches[leaf].cornerOwners[edge];
    let place = corner & 7u;
    return vertexId(corner >> 3u, alongEdge(place % 3u, (place / 3u) * PATCH_SIZE / 2u));
  }
  let back = PATCH_SIZE - steps;
  let ownersSteps = select(select(steps, back, source == 1u), (back + (source & 1u) * PATCH_SIZE) / 2u, isCoarser);
  return vertexId(owner >> 4u, alongEdge((owner >> 2u) & 3u, ownersSteps));
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn makeTriangles(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  const TRIANGLES = PATCH_SIZE * PATCH_SIZE;
  let thread = threadIndex(id, groups);
  if (thread == 0u) {
    drawArguments = array(3u * TRIANGLES * work.leafCount, INSTANCES, 0u, 0u, 0u);
  }
  if (thread >= TRIANGLES * work.leafCount) {
    return;
  }
  for (var corner = 0u; corner < 3u; corner++) {
    indices[3u * thread + corner] = ownedVertex(leaves[thread / TRIANGLES], cornerWeights(thread % TRIANGLES, corner));
  }
}
