/** One place in a definition that a control reads and writes. Writing makes a new definition. */
export interface Binding {
  /** Such as `layers.2.relief`. */
  readonly path: string;
  /** What the definition says. */
  given(): unknown;
  /** What holds if it says nothing, as far as that is known. */
  usual(): unknown;
  /** `undefined` takes the setting out. `setting` is the path that a drag or typing is changing. */
  set(value: unknown, setting?: string): void;
}

export const valueOf = (binding: Binding): unknown => binding.given() ?? binding.usual();

/** `true` and `false` stand for settings too, and have no keys. */
const keysOf = (value: unknown): Record<string, unknown> => (typeof value === 'object' ? { ...value } : {});

export const keyOf = (parent: Binding, key: string, fallback?: unknown): Binding => ({
  path: parent.path ? `${parent.path}.${key}` : key,
  given: () => keysOf(parent.given())[key],
  usual: () => keysOf(parent.usual())[key] ?? fallback,
  set(value, setting) {
    const keys = { ...keysOf(parent.given()), [key]: value };
    if (value === undefined) delete keys[key];
    parent.set(keys, setting);
  },
});

export const itemsOf = <Item>(list: Binding): Item[] => (valueOf(list) as Item[] | undefined) ?? [];

/** A list is given whole or not at all, so writing one item writes them all. `length` is that of a tuple. */
export const itemOf = (list: Binding, index: number, length = 0): Binding => ({
  path: `${list.path}.${index}`,
  given: () => itemsOf(list)[index],
  usual: () => undefined,
  set(value, setting) {
    const items = valueOf(list) ? itemsOf(list) : Array.from({ length }, () => 0);
    list.set(items.with(index, value), setting);
  },
});
