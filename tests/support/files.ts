import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll } from 'vitest';

/** Real elevation files are not part of the project. Tests that read them skip when the folder is absent. */
export const DATA = resolve(process.env.TERRELLA_DATA ?? '../shared/data');
export const HAS_DATA = existsSync(join(DATA, 'moon_ldem_4.img'));

export const MOON = {
  name: 'Moon',
  radius: 1_737_400,
  layers: [
    {
      type: 'heightmap',
      src: join(DATA, 'moon_ldem_4.img'),
      width: 1440,
      height: 720,
      sample: 'int16le',
      scale: 0.5,
      west: 0,
    },
  ],
};

/** A folder that lasts as long as the test file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'terrella-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    writeFileSync(
      path(name),
      typeof content === 'string' || ArrayBuffer.isView(content) ? content : JSON.stringify(content),
    );
    return path(name);
  };
  return { folder, path, write };
}

/** A heightmap layer for a formula of latitude and longitude in degrees. */
export function mapLayer(scratch, name, width, height, formula) {
  const values = Float32Array.from({ length: width * height }, (_, i) =>
    formula(90 - (180 * (Math.floor(i / width) + 0.5)) / height, (360 * ((i % width) + 0.5)) / width - 180),
  );
  return { type: 'heightmap', src: scratch.write(name, values), width, height, sample: 'float32le' };
}

/** A rough globe with a summit of about 8,800 m at 28° north, 87° east. */
export const summitLayer = (scratch) =>
  mapLayer(
    scratch,
    'summit.raw',
    720,
    360,
    (lat, lon) =>
      8600 * Math.exp(-((lat - 28) ** 2 + (lon - 87) ** 2) / 4) + 200 * Math.sin(2 * lat) * Math.cos(3 * lon),
  );
