/** A seeded generator of numbers from 0 to 1, independent of the library's own hash. */
export function seededRandom(seed) {
  let state = BigInt(seed) * 7919n + 1n;
  return () => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return Number(state >> 11n) / 2 ** 53;
  };
}

export const randomPlace = (random) => ({
  lat: (Math.asin(2 * random() - 1) * 180) / Math.PI,
  lon: 360 * random() - 180,
});

/** Viewpoints that wander, turn, and swoop between orbit and a pace above the ground. */
export function* randomFlight(body, seed, frames) {
  const random = seededRandom(seed);
  let { lat, lon } = randomPlace(random);
  let [altitude, heading, sink] = [body.radius * 10 ** (-6 * random()), 360 * random(), 0.7];
  for (let frame = 0; frame < frames; frame++) {
    if (random() < 0.08) sink = 1 / sink;
    altitude = Math.min(Math.max(altitude * sink, 1), body.radius);
    heading += 80 * (random() - 0.5);
    const degrees = (altitude / body.radius) * 40;
    lat = Math.max(-90, Math.min(90, lat + degrees * (random() - 0.3)));
    lon = ((lon + 540 + degrees * (random() - 0.3)) % 360) - 180;
    yield { lat, lon, altitude, heading, pitch: -90 * random() };
  }
}

/** Edits of every type, from a metre to kilometres across, heaped round a place. */
export function randomEdits(body, { lat, lon }, seed, count) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => {
    const type = ['crater', 'raise', 'flatten'][Math.floor(3 * random())];
    const radius = 10 ** (3.5 * random());
    const aside = () => ((random() - 0.5) * 3 * radius * 57) / body.radius;
    const edit = { type, lat: lat + aside(), lon: lon + aside(), radius };
    return type === 'raise' ? { ...edit, height: (random() - 0.3) * radius * 0.5 } : edit;
  });
}

/** The highest of some thousands of places. */
export function highestOf(body) {
  const places = Array.from({ length: 3000 }, (_, i) => ({
    lat: ((i * 7) % 170) - 85,
    lon: ((i * 137.5) % 360) - 180,
  }));
  const heights = places.map(({ lat, lon }) => body.heightAt(lat, lon, 12));
  return places[heights.indexOf(Math.max(...heights))];
}
