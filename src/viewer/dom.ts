// Small makers of elements. Strings only ever become text nodes, so that names from scenes and links stay text.

export const element = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], 'innerHTML' | 'outerHTML'>> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** "Snow line" for `snowLine`, and "Gas giant" for `gas-giant`. */
export const labelOf = (key: string): string =>
  key
    .replaceAll(/(?<=[a-z])(?=[A-Z])|-/g, ' ')
    .toLowerCase()
    .replace(/^./, (first) => first.toUpperCase());

/** A control with its label. */
export const row = (label: string, ...controls: Node[]): HTMLElement =>
  make('label', { className: 'row' }, make('span', {}, label), ...controls);

export function button(label: string, press: () => void, className = ''): HTMLButtonElement {
  const made = make('button', { type: 'button', className }, label);
  made.addEventListener('click', () => press());
  return made;
}

export function choice<Value>(
  options: [Value, string][],
  value: Value,
  change: (value: Value) => void,
): HTMLSelectElement {
  const list = make('select', {}, ...options.map(([option, label]) => new Option(label, String(option))));
  list.value = String(value);
  list.addEventListener('change', () => {
    change(options[list.selectedIndex][0]);
    // After a choice by pointer, the keys should fly again.
    if (list.matches(':hover')) list.blur();
  });
  return list;
}

export function slider(min: number, max: number, value: number, change: (value: number) => void): HTMLInputElement {
  const input = make('input', { type: 'range', min: `${min}`, max: `${max}`, step: 'any', value: `${value}` });
  input.addEventListener('input', () => change(input.valueAsNumber));
  return input;
}

export function toggle(checked: boolean, change: (checked: boolean) => void): HTMLInputElement {
  const input = make('input', { type: 'checkbox', checked });
  input.addEventListener('change', () => change(input.checked));
  return input;
}

export function download(name: string, blob: Blob): void {
  const url = URL.createObjectURL(blob);
  make('a', { href: url, download: name }).click();
  // Not at once: the browser may still be reading it.
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
