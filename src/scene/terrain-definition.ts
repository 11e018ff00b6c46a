import type { MapSettings } from '../raster/map-settings.js';
import type { TerrainEdit } from './terrain-edits.js';

/** A terrain as its file describes it. The keys of a `heightmap` layer apply to every file in `src`. */
export interface TerrainDefinition extends MapSettings {
  name?: string;
  /** A height map, a list of georeferenced ones, or rows of them from north to south. */
  src?: string | string[] | string[][];
  /** In place of `src`: metres, in `height` rows of `width`, north first. They are copied. */
  heights?: ArrayLike<number>;
  /** Metres between samples. Default: the file's own; else for a file one that gives natural slopes, and for `heights` 1. */
  cell?: number | [x: number, z: number];
  /** Whether files in rows repeat their neighbours' border samples. Default: whether those are all equal. */
  sharedBorders?: boolean;
  /** Settings of the `color` layer. */
  color?: Record<string, unknown>;
  /** Applied in order. */
  edits?: TerrainEdit[];
}

/** The contents of a terrain's file. */
export interface TerrainFile {
  version?: 1;
  terrain: TerrainDefinition;
}
