export const SAMPLE_NAMES = ['uint8', 'uint16le', 'uint16be', 'int16le', 'int16be', 'float32le', 'float32be'] as const;
export const ENCODINGS = ['terrain-rgb', 'terrarium', 'brightness'] as const;
export const CELL_UNITS = ['degrees', 'meters'] as const;

export type SampleName = (typeof SAMPLE_NAMES)[number];
export type Encoding = (typeof ENCODINGS)[number];

/** How to read a height map: the keys of a `heightmap` layer, less `src`. Each overrides what the file says. */
export type MapSettings = {
  /** The layout of a file with no header. */
  width?: number;
  height?: number;
  sample?: SampleName;
  /** Metres are `offset + scale × stored value`. */
  scale?: number;
  offset?: number;
  /** The heights of the least and greatest value that the sample type can store. */
  range?: [low: number, high: number];
  /** The longitude of the left edge. */
  west?: number;
  /** How a colour picture holds heights. */
  encoding?: Encoding;
  /** The stored value that marks a void. */
  nodata?: number;
  /** What the file's coordinates are in. An ESRI ASCII grid does not say. */
  units?: (typeof CELL_UNITS)[number];
};

/** One way to read an ambiguous file. */
export interface MapChoice {
  /** To be added to the settings that were given. */
  settings: MapSettings;
  /** The heights that it would give, in metres. */
  min: number;
  max: number;
}

const rounded = (meters: number): string =>
  Math.abs(meters) < 1e7 ? String(Number(meters.toFixed(1))) : meters.toExponential(1);

/** Words for a choice, such as "encoding terrarium gives 715.2 to 2489 m". */
export function describeChoice({ settings, min, max }: MapChoice): string {
  const keys = Object.entries(settings).map(([key, value]) => `${key} ${value}`);
  return `${keys.join(', ')} gives ${rounded(min)} to ${rounded(max)} m`;
}

/** What to pass, and what each choice would give. */
function adviceFor(missing: (keyof MapSettings)[], choices: MapChoice[]): string {
  const ask = `Give ${missing.join(', ')} (on the command line, ${missing.map((key) => `--${key}`).join(', ')})`;
  return choices.length > 0 ? [`${ask}:`, ...choices.map(describeChoice)].join('\n  ') : ask;
}

/** A file that can be read in more ways than one. Read it again with the missing keys. */
export class AmbiguousMapError extends Error {
  override readonly name = 'AmbiguousMapError';

  constructor(
    /** The start of the message: why the file is ambiguous, without what to do about it. */
    readonly reason: string,
    readonly missing: (keyof MapSettings)[],
    /** The likeliest first. A raw file may have a size that suggests none. */
    readonly choices: MapChoice[],
  ) {
    super(`${reason}. ${adviceFor(missing, choices)}`);
  }
}
