import { expect, test } from 'vitest';
import { drawStill } from '../../src/cli/still.js';
import { loadBody, toDirection } from '../../src/core.js';
import { Resources } from '../../src/gpu/resources.js';
import { addScaled, dot, normalize, scale } from '../../src/math/vec3.js';
import { CloudField } from '../../src/render/clouds/cloud-field.js';
import { EPOCH_LENGTH, weatherClock } from '../../src/render/weather/weather.js';
import { channelOf, meanDifference, readCube } from '../support/clouds.js';
import { mapLayer, scratchFolder } from '../support/files.js';
import { createPlanet, device } from '../support/gpu.js';
import { mean, rayThrough } from '../support/picture.js';
import { randomPlace, seededRandom } from '../support/random.js';

const RADIUS = 6_371_000;
const DAY = 86_400;
const EPOCH_SECONDS = (EPOCH_LENGTH * RADIUS) / 10;
/** A time on an epoch needs only that one. */
const onEpoch = (seconds) => Math.round(seconds / EPOCH_SECONDS) * EPOCH_SECONDS;
const scratch = scratchFolder();
const seaBed = [mapLayer(scratch, 'bed.raw', 8, 4, () => -3000)];
const random = seededRandom(1);
const everywhere = Array.from({ length: 6000 }, () => randomPlace(random)).map(({ lat, lon }) => toDirection(lat, lon));
const range = (from, to, step) => Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, i) => from + i * step);

async function weatherOf(definition) {
  const body = await loadBody({ layers: seaBed, ocean: true, clouds: true, ...definition });
  const { weather } = new CloudField(new Resources(device), body, body.clouds);
  await weather.compile();
  const goTo = (time) => {
    const encoder = device.createCommandEncoder();
    weather.encode(encoder, weatherClock(time, body.clouds.wind, body.radius));
    device.queue.submit([encoder.finish()]);
  };
  return {
    cloudinessAt: (time) => (goTo(time), readCube(weather.map, 0)),
    rainAt: (epoch) => (goTo(epoch * EPOCH_SECONDS), readCube(weather.epochs[epoch % 2].texture, 3)),
  };
}

const overSea = await weatherOf({});

/** The share of the globe's area that is nearer to white than to the sea's dark, in pictures from six sides. */
async function shareThatLooksCloudy(planet, time) {
  const SIDE = 56;
  const WHITISH = 135;
  let [cloudy, total] = [0, 0];
  for (const [lat, lon] of [
    [0, 0],
    [0, 90],
    [0, 180],
    [0, 270],
    [90, 0],
    [-90, 0],
  ]) {
    const up = toDirection(lat, lon);
    const camera = planet.body.cameraAt({ lat, lon, altitude: 20 * RADIUS, fov: 4.2 });
    const input = { camera, width: SIDE, height: SIDE, sun: up, time, teleport: true, pixelError: 50 };
    channelOf(await drawStill(device, planet, input), 0).forEach((red, i) => {
      const ray = rayThrough(input, i % SIDE, Math.floor(i / SIDE));
      const ahead = -dot(camera.position, ray);
      const inside = RADIUS ** 2 - dot(camera.position, camera.position) + ahead ** 2;
      const place = scale(addScaled(camera.position, ray, ahead - Math.sqrt(inside)), 1 / RADIUS);
      // Each picture counts the sixth of the globe that faces it.
      if (!(dot(place, up) >= Math.max(...place.map(Math.abs)) - 1e-9)) return;
      total += 1 / dot(place, up);
      if (red > WHITISH) cloudy += 1 / dot(place, up);
    });
  }
  return cloudy / total;
}

test.each([
  [0.15, [100]],
  [0.5, [0, 50, 100]],
  [0.85, [100]],
])('a cover of %s is what pictures show, on days %j', async (cover, days) => {
  // Waves would spread the sun's glint, which passes for cloud.
  const body = await loadBody({ layers: seaBed, ocean: { waves: 0 }, atmosphere: true, clouds: { cover } });
  const planet = await createPlanet(body, { patchSize: 8, tileDetail: 0 });
  for (const day of days) {
    const share = await shareThatLooksCloudy(planet, onEpoch(day * DAY));
    expect(Math.abs(share - cover), `day ${day}`).toBeLessThan(0.1);
  }
});

test('the windward side of a range gets more rain than its lee, whichever way the belt blows', async () => {
  const ridge = mapLayer(scratch, 'range.raw', 360, 90, (_lat, lon) => 4500 * Math.exp(-((lon / 4) ** 2)) - 500);
  const westOverEast = async (weather) => {
    const rains = [];
    for (const epoch of [0, 701]) rains.push(await weather.rainAt(epoch));
    const total = (lats, lons) =>
      mean(
        rains.flatMap((rain) =>
          lats.flatMap((lat) => lons.map((lon) => rain(toDirection(lat, lon)) + rain(toDirection(-lat, lon)))),
        ),
      );
    const ratio = (lats) => total(lats, range(-6, -1, 0.5)) / total(lats, range(1, 6, 0.5));
    return { westerlies: ratio(range(38, 56, 1)), trades: ratio(range(0, 16, 1)) };
  };
  const [withRange, without] = [await westOverEast(await weatherOf({ layers: [ridge] })), await westOverEast(overSea)];
  expect(withRange.westerlies).toBeGreaterThan(4);
  expect(withRange.trades).toBeLessThan(1 / 4);
  for (const ratio of Object.values(without)) expect(Math.abs(Math.log(ratio))).toBeLessThan(Math.log(2.5));
});

test('the pattern moves west in the trades and east in the westerlies, at about the speed of the wind', async () => {
  const seconds = 12 * EPOCH_SECONDS;
  const weather = overSea;
  const [before, after] = [await weather.cloudinessAt(0), await weather.cloudinessAt(seconds)];
  const speedAt = (lats) => {
    const places = lats.flatMap((lat) =>
      range(0, 340, 1).flatMap((lon) => [
        [lat, lon],
        [-lat, lon],
      ]),
    );
    const mismatch = (speed) =>
      mean(
        places.map(([lat, lon]) => {
          const degrees = (((speed * seconds) / RADIUS / Math.cos((lat * Math.PI) / 180)) * 180) / Math.PI;
          return Math.abs(after(toDirection(lat, lon + degrees)) - before(toDirection(lat, lon)));
        }),
      );
    return range(-30, 30, 2)
      .map((speed) => [mismatch(speed), speed])
      .toSorted((a, b) => a[0] - b[0])[0][1];
  };
  const [trades, westerlies] = [speedAt(range(4, 16, 3)), speedAt(range(40, 52, 3))];
  expect(trades).toBeLessThan(-3);
  expect(trades).toBeGreaterThan(-15);
  expect(westerlies).toBeGreaterThan(5);
  expect(westerlies).toBeLessThan(20);
});

test('playing and jumping give the same weather, with no jump from one epoch to the next', async () => {
  const [played, jumped, reseeded] = [overSea, await weatherOf({}), await weatherOf({ seed: 1 })];
  const maps = [];
  // Through time 0, where a step of the spin-up ends too.
  const times = range(-0.875, 0.875, 0.25).map((epochs) => epochs * EPOCH_SECONDS);
  for (const time of times) maps.push(everywhere.map(await played.cloudinessAt(time)));
  const changes = maps.slice(1).map((map, i) => meanDifference(map, maps[i]));
  expect(Math.min(...changes)).toBeGreaterThan(0);
  expect(Math.max(...changes)).toBeLessThan(1.5 * Math.min(...changes));

  expect(everywhere.map(await jumped.cloudinessAt(-1e300)).every(Number.isFinite)).toBe(true);
  expect(everywhere.map(await jumped.cloudinessAt(times.at(-1)))).toEqual(maps.at(-1));
  expect(meanDifference(everywhere.map(await reseeded.cloudinessAt(0)), maps[4])).toBeGreaterThan(
    20 * Math.max(...changes),
  );
});

test("there is no seam along the cube's edges and no pinch at the poles", async () => {
  const cloudiness = await overSea.cloudinessAt(0);
  const STEP = 0.005;
  const change = (read, place, way) => Math.abs(read(addScaled(place, way, STEP)) - read(addScaled(place, way, -STEP)));
  // Across lines where one coordinate is `ratio` times another. At 1 those are the cube's edges.
  const across = (read, ratio) =>
    mean(
      [0, 1, 2].flatMap((axis) =>
        [
          [1, 1],
          [1, -1],
          [-1, 1],
          [-1, -1],
        ].flatMap(([a, b]) => {
          const turned = (v) => normalize([v[axis], v[(axis + 1) % 3], v[(axis + 2) % 3]]);
          return range(-0.9, 0.9, 0.02).map((t) => change(read, turned([a, b * ratio, t]), turned([-a * ratio, b, 0])));
        }),
      ),
    );
  const seaminess = (read) => across(read, 1) / across(read, 0.95);
  expect(seaminess(cloudiness)).toBeLessThan(1.3);
  const withFlippedFaces = ([x, y, z]) => cloudiness([x, Math.abs(x) > Math.max(Math.abs(y), Math.abs(z)) ? -y : y, z]);
  expect(seaminess(withFlippedFaces)).toBeGreaterThan(2);

  const roughness = (read, lats) =>
    mean(
      lats.flatMap((lat) =>
        range(0, 355, 5).flatMap((lon) =>
          [
            [1, 0, 0],
            [0, 0, 1],
          ].map((way) => change(read, toDirection(lat, lon), way)),
        ),
      ),
    );
  const pinch = (read) => roughness(read, [-89.5, -89, 89, 89.5]) / roughness(read, [-80, -70, 70, 80]);
  expect(pinch(cloudiness)).toBeLessThan(1.5);
  const byLongitude = ([x, y, z]) => cloudiness([x / Math.hypot(x, z), 0.1 * y, z / Math.hypot(x, z)]);
  expect(pinch(byLongitude)).toBeGreaterThan(2);
});
