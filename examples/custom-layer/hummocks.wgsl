// Twin of hummocks.ts.

fn raiseHummocks(p: ptr<function, Point>, level: u32, s: HummockSettings) {
  const BALL = 0.38;
  const STRAY = 0.12;

  let place = locate(*p, s.octave, vec3f(0.0));
  let way = (place.within - 0.5 - STRAY * signedBytes(hashCell(place.cell, s.seed)).xyz) / BALL;
  let inside = max(0.0, 1.0 - dot(way, way));
  raise(p, s.height * inside * inside, -4.0 * s.height * inside / s.ballMeters * way);
}
