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

const PATCH_TRIANGLES = PATCH_SIZE * PATCH_SIZE;

fn writeTriangle(triangle: u32, corners: vec3u) {
  indices[3u * triangle] = corners.x;
  indices[3u * triangle + 1u] = corners.y;
  indices[3u * triangle + 2u] = corners.z;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn triangles(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let thread = threadIndex(id, groups);
  if (thread >= work.leafCount * PATCH_TRIANGLES) {
    return;
  }
  // Row r starts at triangle r², and its triangles point up and down by turns.
  let triangle = thread % PATCH_TRIANGLES;
  let row = u32(sqrt(f32(triangle) + 0.5));
  let inRow = triangle - row * row;
  let top = leaves[thread / PATCH_TRIANGLES] * PATCH_POINTS + gridIndex(vec2u(row, inRow >> 1u));
  let below = top + row + 1u;
  writeTriangle(thread, select(vec3u(top, below, below + 1u), vec3u(top, below + 1u, top + 1u), (inRow & 1u) == 1u));
}

// A thread for each edge of each leaf.
@compute @workgroup_size(WORKGROUP_SIZE)
fn seals(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  const SEALS = PATCH_SIZE / 2u;
  let thread = threadIndex(id, groups);
  if (thread == 0u) {
    draw.instanceCount = 1u;
    atomicAdd(&draw.indexCount, 3u * work.leafCount * PATCH_TRIANGLES);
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
  let first = work.leafCount * PATCH_TRIANGLES + atomicAdd(&draw.sealCount, SEALS);
  for (var i = 0u; i < SEALS; i++) {
    let start = vertexId(node, alongEdge(edge, 2u * i));
    let middle = vertexId(node, alongEdge(edge, 2u * i + 1u));
    let end = vertexId(node, alongEdge(edge, 2u * i + 2u));
    writeTriangle(first + i, vec3u(start, end, middle));
  }
}
