import type { LoaderWithParser } from '@loaders.gl/core';
import type { Grid } from './grid.js';

interface SampleType {
  bytes: number;
  /** The least and greatest value that it can store; none for floats. */
  span?: readonly [number, number];
  read(view: DataView, at: number): number;
}

export const SAMPLE_TYPES = {
  uint8: { bytes: 1, span: [0, 255], read: (view, at) => view.getUint8(at) },
  uint16le: { bytes: 2, span: [0, 65535], read: (view, at) => view.getUint16(at, true) },
  uint16be: { bytes: 2, span: [0, 65535], read: (view, at) => view.getUint16(at, false) },
  int16le: { bytes: 2, span: [-32768, 32767], read: (view, at) => view.getInt16(at, true) },
  int16be: { bytes: 2, span: [-32768, 32767], read: (view, at) => view.getInt16(at, false) },
  float32le: { bytes: 4, span: undefined, read: (view, at) => view.getFloat32(at, true) },
  float32be: { bytes: 4, span: undefined, read: (view, at) => view.getFloat32(at, false) },
} satisfies Record<string, SampleType>;

export type SampleName = keyof typeof SAMPLE_TYPES;

export type RawLayout = {
  width: number;
  height: number;
  sample: SampleName;
};

function parseRaw(bytes: ArrayBuffer, { width, height, sample }: RawLayout): Grid {
  const type = SAMPLE_TYPES[sample];
  const expected = width * height * type.bytes;
  if (bytes.byteLength !== expected) {
    throw new Error(
      `it has ${bytes.byteLength} bytes, but ${expected} were expected for ${width} × ${height} samples of ${sample}`,
    );
  }
  const view = new DataView(bytes);
  const values = new Float32Array(width * height);
  for (let i = 0; i < values.length; i++) values[i] = type.read(view, i * type.bytes);
  return { width, height, values };
}

/** A loaders.gl loader for grids with no header. Their layout goes in the option `raw`. */
export const RawGridLoader: LoaderWithParser<Grid, never, { raw?: RawLayout }> = {
  id: 'raw',
  name: 'Raw grid',
  module: 'terrella',
  version: '1',
  extensions: ['raw', 'img', 'r16', 'bin'],
  mimeTypes: ['application/octet-stream'],
  binary: true,
  options: {},
  parse: async (bytes, options) => parseRaw(bytes, options!.raw!),
};
