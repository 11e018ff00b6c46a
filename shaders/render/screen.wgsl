// Shared by the passes that cover the whole picture.

@vertex
fn coverScreen(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return vec4f(vec2f(f32(index & 1u), f32(index >> 1u)) * 4.0 - 1.0, 0.0, 1.0);
}

// The ray through a pixel, reaching one metre ahead of the camera.
fn rayThrough(pixel: vec2f) -> vec3f {
  let at = 2.0 * pixel / frame.size - 1.0;
  return frame.forward + at.x * frame.right - at.y * frame.up;
}

fn positionAlong(ray: vec3f, distance: f32) -> vec3f {
  return frame.zenith * (frame.radius + frame.altitude) + ray * distance;
}

// The unit vector from the body's centre to a place, and its height, found without subtracting two radii.
fn upAndHeight(place: vec3f) -> vec4f {
  let cameraDistance = frame.radius + frame.altitude;
  let position = frame.zenith * cameraDistance + place;
  let distance = max(length(position), 1e-3);
  let near = frame.altitude + dot(place, position + frame.zenith * cameraDistance) / (distance + cameraDistance);
  return vec4f(position / distance, select(near, distance - frame.radius, frame.altitude > frame.radius));
}

// Half floats end at 65,504.
const BRIGHTEST = 30000.0;

// Further than anything that is drawn.
const FAR = 1e18;

// The distances at which a unit ray from the camera enters and leaves the sphere `height` metres above the radius.
// Both are FAR if it never does. The first is negative from inside.
fn crossSphere(ray: vec3f, height: f32) -> vec2f {
  let distance = frame.radius + frame.altitude;
  let sphere = frame.radius + height;
  let ahead = -distance * dot(ray, frame.zenith);
  let power = (frame.altitude - height) * (distance + sphere);
  // Each form of the discriminant loses its digits where the other is exact.
  let miss = distance * length(cross(ray, frame.zenith));
  let squared = select(ahead * ahead - power, (sphere - miss) * (sphere + miss), frame.altitude > frame.radius);
  if (squared <= 0.0 || (power > 0.0 && ahead < 0.0)) {
    return vec2f(FAR);
  }
  // The root that involves no cancellation, and the other from their product.
  let large = ahead + select(-1.0, 1.0, ahead >= 0.0) * sqrt(squared);
  return vec2f(min(large, power / large), max(large, power / large));
}
