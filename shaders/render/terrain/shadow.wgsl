// Finds how much of the sun each place sees, by walking the samples toward it, in ever longer steps over ever coarser
// levels. It fills the same target as ../shadow.wgsl.

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var depthTarget: DepthTarget;

// Radians from full light to half.
const PENUMBRA = 0.02;
const MAX_STEPS = 64;

fn sunShare(fromCamera: vec3f, pixelMeters: f32) -> f32 {
  let sunCosine = max(length(frame.sun.xz), 1e-3);
  let sunTangent = frame.sun.y / sunCosine;
  let penumbra = PENUMBRA / (sunCosine * sunCosine);
  let cellsPerMeter = select(frame.sun.xz / sunCosine, vec2f(1e-9), abs(frame.sun.xz) < vec2f(1e-9)) / land.cell;
  let start = placeOf(fromCamera);

  // The stretch of the walk that is over the terrain, and under its highest ground.
  let crossings = vec4f(-start, land.last - start) / cellsPerMeter.xyxy;
  let entries = min(crossings.xy, crossings.zw);
  let exits = max(crossings.xy, crossings.zw);
  let entry = max(max(entries.x, entries.y), 0.0);
  var height = land.cameraHeight + fromCamera.y;
  let reach = min(min(exits.x, exits.y), (land.top - height) / max(sunTangent - penumbra, 1e-4));

  // The walk sees a rougher surface than is drawn, so ground starts from that, or it would shade itself.
  let inward = min(start, land.last - start) * land.cell;
  let isOnTop = min(inward.x, inward.y) > 0.1 * pixelMeters;
  let least = max(0.6 * min(land.cell.x, land.cell.y), 1.5 * pixelMeters);
  height = select(height, max(height, readLinearly(heightPages, start, 0u)), isOnTop) + 0.04 * least;
  var along = select(0.0, least, entry < pixelMeters);
  if (!isOnTop && entry < pixelMeters) {
    along = pixelMeters;
  }

  var highest = -1e3;
  for (var i = 0; i < MAX_STEPS && entry + along < reach && highest < sunTangent + penumbra; i++) {
    let meters = entry + along;
    let level = u32(clamp(log2(0.03 * meters / land.cell.y), 0.0, PAGE_BITS));
    let tangent = (readLinearly(heightPages, start + meters * cellsPerMeter, level) - height) / meters;
    highest = max(highest, tangent);
    // Only ground that is about to block the sun needs short steps.
    along += max(0.7 * least, meters * clamp(0.7 * (sunTangent - tangent), 0.07, 0.6));
  }
  return smoothstep(-penumbra, penumbra, sunTangent - highest);
}

@fragment
fn shadow(@builtin(position) position: vec4f) -> @location(0) vec2f {
  let pixel = min(2 * vec2i(position.xy), vec2i(frame.size) - 1);
  let depth = textureLoad(depthTarget, pixel, 0);
  let fromCamera = rayThrough(vec2f(pixel) + 0.5) * NEAR_METERS / max(depth, 1e-12);
  return vec2f(select(sunShare(fromCamera, length(fromCamera) * frame.pixelAngle), 1.0, depth == 0.0), depth);
}
