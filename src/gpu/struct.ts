const FIELD_TYPES = {
  f32: { align: 4, count: 1, view: 'floats' },
  u32: { align: 4, count: 1, view: 'integers' },
  vec2f: { align: 8, count: 2, view: 'floats' },
  vec3f: { align: 16, count: 3, view: 'floats' },
  vec3i: { align: 16, count: 3, view: 'integers' },
  vec3u: { align: 16, count: 3, view: 'integers' },
  vec4f: { align: 16, count: 4, view: 'floats' },
  mat4x4f: { align: 16, count: 16, view: 'floats' },
} as const;

export type FieldType = keyof typeof FIELD_TYPES;
export type FieldValue = number | ArrayLike<number>;

export const roundUp = (value: number, multiple: number): number => Math.ceil(value / multiple) * multiple;

/** The one definition of a struct, from which come both its WGSL declaration and its byte layout. */
export class Struct<Field extends string> {
  readonly wgsl: string;
  /** Bytes from one element of an array to the next. */
  readonly size: number;
  readonly offsets = {} as Record<Field, number>;

  constructor(
    readonly name: string,
    readonly fields: Record<Field, FieldType>,
  ) {
    const entries = Object.entries(fields) as [Field, FieldType][];
    let end = 0;
    for (const [field, type] of entries) {
      this.offsets[field] = roundUp(end, FIELD_TYPES[type].align);
      end = this.offsets[field] + 4 * FIELD_TYPES[type].count;
    }
    this.size = roundUp(end, Math.max(...entries.map(([, type]) => FIELD_TYPES[type].align)));
    this.wgsl = `struct ${name} { ${entries.map(([field, type]) => `${field}: ${type}`).join(', ')} }\n`;
  }
}

/** Structs in CPU memory, laid out as the GPU expects. */
export class StructArray<Field extends string> {
  readonly bytes: ArrayBuffer;
  readonly views: { floats: Float32Array; integers: Uint32Array };

  constructor(
    private readonly struct: Struct<Field>,
    count = 1,
    readonly stride: number = struct.size,
  ) {
    this.bytes = new ArrayBuffer(count * stride);
    this.views = { floats: new Float32Array(this.bytes), integers: new Uint32Array(this.bytes) };
  }

  /** Where a field is in `views`, for code that runs too often to make objects for `set`. */
  wordOf(index: number, offset: number): number {
    return (index * this.stride + offset) >> 2;
  }

  /** Writes the fields given and leaves the others. */
  set(index: number, values: { [Key in Field]?: FieldValue }): this {
    for (const field in values) {
      const value = values[field]!;
      const view = this.views[FIELD_TYPES[this.struct.fields[field]].view];
      const at = this.wordOf(index, this.struct.offsets[field]);
      if (typeof value === 'number') view[at] = value;
      else view.set(value, at);
    }
    return this;
  }
}
