// Writes the index buffer and the draw arguments for a list of leaves. Their triangles come first, in order. After
// them come the seals: one triangle of no area over each flat midpoint, which closes the gap that rounding leaves.

struct DrawArguments {
  indexCount: atomic<u32>,
  instanceCount: u32,
  firstIndex: u32,
  baseVertex: u32,
  firstInstance: u32,
  // Not part of the draw.
  sealCount: atomic<u32>,
}

@group(0) @binding(0) var<uniform> work: IndexWork;
@group(0) @binding(1) var<storage, read> patches: array<Patch>;
@group(0) @binding(2) var<storage, read> leaves: array<u32>;
@group(0) @binding(3) var<storage, read_write> indices: array<u32>;
@group(0) @binding(4) var<storage, read_write> draw: DrawArguments;
// The corners of one patch's triangles.
@group(0) @binding(5) var<storage, read> pattern: array<u32>;

fn writeTriangle(triangle: u32, corners: vec3u) {
  indices[3u * triangle] = corners.x;
  indices[3u * triangle + 1u] = corners.y;
  indices[3u * triangle + 2u] = corners.z;
}

// A thread for each triangle of each run of leaves, so that it reads its corners once.
@compute @workgroup_size(WORKGROUP_SIZE)
fn triangles(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let thread = threadIndex(id, groups);
  let triangle = thread & (work.leafTriangles - 1u);
  let corners = vec3u(pattern[3u * triangle], pattern[3u * triangle + 1u], pattern[3u * triangle + 2u]);
  let first = LEAVES_PER_THREAD * (thread >> firstTrailingBit(work.leafTriangles));
  let end = min(first + LEAVES_PER_THREAD, work.leafCount);
  for (var leaf = first; leaf < end; leaf++) {
    writeTriangle(leaf * work.leafTriangles + triangle, leaves[leaf] * PATCH_POINTS + corners);
  }
}

// A thread for each edge of each leaf.
@compute @workgroup_size(WORKGROUP_SIZE)
fn seals(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  const SEALS = PATCH_SIZE / 2u;
  let thread = threadIndex(id, groups);
  if (thread == 0u) {
    draw.instanceCount = 1u;
    atomicAdd(&draw.indexCount, 3u * work.leafCount * work.leafTriangles);
  }
  if (thread >= 3u * work.leafCount || !SEALED) {
    return;
  }
  let node = leaves[thread / 3u];
  let edge = thread % 3u;
  if ((patches[node].edgeOwners[edge] & 3u) < COARSER_FIRST_HALF) {
    return;
  }
  atomicAdd(&draw.indexCount, 3u * SEALS);
  let first = work.leafCount * work.leafTriangles + atomicAdd(&draw.sealCount, SEALS);
  for (var i = 0u; i < SEALS; i++) {
    let start = vertexId(node, alongEdge(edge, 2u * i));
    let middle = vertexId(node, alongEdge(edge, 2u * i + 1u));
    let end = vertexId(node, alongEdge(edge, 2u * i + 2u));
    writeTriangle(first + i, vec3u(start, end, middle));
  }
}
