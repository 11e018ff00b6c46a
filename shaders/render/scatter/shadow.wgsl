// An object casts its shadow by drawing the box that the shadow lies in. Each pixel of the box looks up what was drawn
// there, and asks whether the object is between that and the sun. With no map, a pebble's shadow is as sharp as a tree's.

@group(1) @binding(0) var depthTarget: DepthTarget;

// An upright cylinder that holds an object.
struct Caster {
  // From the foot.
  middle: vec3f,
  radius: f32,
  halfHeight: f32,
}

// x is level, and z points to the sun.
fn sunAxes(up: vec3f) -> mat3x3f {
  let x = normalize(cross(up, frame.sun) + 1e-5 * frame.right);
  return mat3x3f(x, cross(frame.sun, x), frame.sun);
}

// In metres, with room for ground that falls away.
fn shadowLength(object: Object) -> f32 {
  return object.size * object.growth * min(1.5 / max(dot(object.groundNormal, frame.sun), 0.01), LONGEST_SHADOW);
}

// `corner` is from −1 to 1. A mesh that is flat in z becomes a card that covers the box, which is enough from afar.
fn boxCorner(object: Object, caster: Caster, corner: vec3f) -> vec4f {
  let axes = sunAxes(object.up);
  let sine = abs(dot(object.up, frame.sun));
  let cosine = dot(object.up, axes[1]);
  let halfLength = 0.5 * shadowLength(object);
  let box = mat3x3f(
    axes[0] * caster.radius,
    axes[1] * (caster.halfHeight * cosine + caster.radius * sine),
    axes[2] * (halfLength + caster.radius * cosine),
  );
  let middle = caster.middle - frame.sun * halfLength;
  let ray = normalize(object.position + middle);
  let across = normalize(cross(ray, frame.sun) + 1e-5 * frame.up);
  let along = cross(ray, across);
  let onCard = 1.1 * (corner.x * across * dot(abs(across * box), vec3f(1.0)) + corner.y * along * dot(abs(along * box), vec3f(1.0)));
  return toClip(object, middle + select(box * corner, onCard, corner.z == 0.0));
}

// What was drawn at a pixel of the half-size target, as seen from the camera. The sky gives a place far away.
fn drawnAt(position: vec2f) -> vec3f {
  let pixel = min(2 * vec2i(position), vec2i(frame.size) - 1);
  let at = 2.0 * (vec2f(pixel) + 0.5) / frame.size - 1.0;
  return (frame.forward + at.x * frame.right - at.y * frame.up) * NEAR_METERS / max(textureLoad(depthTarget, pixel, 0), 1e-10);
}
