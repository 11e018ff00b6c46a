// Telling formats apart, with none of their decoders.

const EXTENSIONS = {
  PNG: ['png'],
  JPEG: ['jpg', 'jpeg'],
  TIFF: ['tif', 'tiff', 'geotiff', 'gtiff'],
  'ESRI ASCII': ['asc'],
  SRTM: ['hgt'],
  raw: ['raw', 'r16', 'r32', 'img', 'bin'],
};

export type Format = keyof typeof EXTENSIONS;

export const MAP_EXTENSIONS: string[] = Object.values(EXTENSIONS).flat();

/** A file's own name in lower case, less any folders, a URL's query and `.gz`. */
export const baseName = (name: string): string =>
  (/^https?:/i.test(name) ? name.split(/[?#]/)[0] : name).split(/[/\\]/).at(-1)!.toLowerCase().replace(/\.gz$/, '');

export const extensionOf = (name: string): string => /\.([^.]*)$/.exec(baseName(name))?.[1] ?? '';

export const formatOfName = (name: string): Format | undefined =>
  (Object.keys(EXTENSIONS) as Format[]).find((format) => EXTENSIONS[format].includes(extensionOf(name)));

/** Whether a name ends as those of height maps do. */
export const isHeightMapName = (name: string): boolean => formatOfName(name) !== undefined;

const SIGNATURES: [Format | 'gzip' | 'zip', string[]][] = [
  ['PNG', ['\x89PNG']],
  ['JPEG', ['\xff\xd8\xff']],
  ['TIFF', ['II*\0', 'MM\0*', 'II+\0', 'MM\0+']],
  ['gzip', ['\x1f\x8b\x08']],
  ['zip', ['PK\x03\x04']],
];

export function formatOfBytes(bytes: ArrayBuffer): Format | 'gzip' | 'zip' | undefined {
  const start = String.fromCharCode(...new Uint8Array(bytes.slice(0, 1024)));
  const signed = SIGNATURES.find(([, signatures]) => signatures.some((signature) => start.startsWith(signature)));
  // Without its zero bytes, UTF-16 reads as ASCII.
  return signed?.[0] ?? (/n(cols|rows)\s/i.test(start.replaceAll('\0', '')) ? 'ESRI ASCII' : undefined);
}
