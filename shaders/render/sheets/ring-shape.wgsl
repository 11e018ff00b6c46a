// The mesh is drawn twice, as the floor and the ceiling of the layer that the rocks fill.
const INSTANCES = 2u;

// Relative to the patch's origin, with no large number subtracted. The angle is small enough for a short series.
fn sheetVertex(node: SheetPatch, offset: vec3f, depth: f32) -> SheetVertex {
  let squared = offset.x * offset.x;
  let sine = offset.x * (1.0 - squared / 6.0 * (1.0 - squared / 20.0));
  let versine = 0.5 * squared * (1.0 - squared / 12.0 * (1.0 - squared / 30.0));
  let radius = node.middle.z + offset.z;
  let outward = node.origin / node.middle.z;
  let east = vec3f(outward.z, 0.0, -outward.x);
  return SheetVertex(outward * (offset.z - radius * versine) + east * (radius * sine), 0.0, vec3f(0.0, 1.0, 0.0), 0.0);
}
