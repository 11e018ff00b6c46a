// A rock's shadow is that of the planes that cut it.

// The planes are moved in by this factor, so that they are under the rounded, dented surface that is drawn.
const INSET = 0.9;

struct Varyings {
  @builtin(position) position: vec4f,
  // The rock's middle as seen from the camera, and the shadow's length.
  @location(0) @interpolate(flat) middle: vec4f,
  // These take metres to the rock's own space. With the strength.
  @location(1) @interpolate(flat) x: vec4f,
  @location(2) @interpolate(flat) y: vec3f,
  @location(3) @interpolate(flat) z: vec3f,
  @location(4) @interpolate(flat) seed: u32,
}

@vertex
fn placeRockShadow(in: Vertex) -> Varyings {
  let rock = objectOf(in);
  let pose = poseOf(rock);
  let radii = INSET * pose.radii;
  return Varyings(
    boxCorner(rock, Caster(pose.middle, 1.15 * pose.radii.x, pose.radii.x), in.first),
    vec4f(rock.position + pose.middle, shadowLength(rock)),
    vec4f(pose.axes[0] / radii.x, 1.0 - rock.melt),
    pose.axes[1] / radii.y,
    pose.axes[2] / radii.z,
    in.seed,
  );
}

@fragment
fn castRockShadow(in: Varyings) -> @location(0) f32 {
  let place = drawnAt(in.position.xy) - in.middle.xyz;
  let toRock = mat3x3f(in.x.xyz, in.y, in.z);
  let start = place * toRock;
  let toSun = normalize(frame.sun * toRock);
  // The stretch of the way to the sun that is inside every plane.
  var enters = -1e6;
  var leaves = 1e6;
  for (var i = 0u; i < FACETS; i++) {
    let plane = facet(in.seed, i);
    let closing = dot(plane, toSun);
    let crossing = (1.0 - dot(plane, start)) / select(closing, 1e-6, abs(closing) < 1e-6);
    enters = select(enters, max(enters, crossing), closing <= -1e-6);
    leaves = select(min(leaves, crossing), leaves, closing <= -1e-6);
  }
  let thickness = leaves - max(enters, 0.0);
  // The rock's own sunny side must stay lit.
  let isBehind = smoothstep(0.0, 0.3, -dot(start, toSun));
  // Its edge is blurred over a pixel of the half-size target, or small shadows would be jagged.
  let blur = 0.15 + 5.0 * length(in.middle.xyz) * frame.pixelAngle * length(in.x.xyz);
  return smoothstep(-blur, blur, thickness - 0.1) * isBehind * in.x.w * (1.0 - smoothstep(0.75, 1.0, length(place) / in.middle.w));
}
