/**
 * Readies a canvas in someone else's page, and returns the function that puts it back as it was.
 *
 * A canvas with no CSS size is as large as its pixel count, so that fitting the one to the other would make it grow
 * or shrink in every frame. Its natural size is therefore pinned.
 */
export function adoptCanvas(canvas: HTMLCanvasElement, hasControls: boolean): () => void {
  const { width, height } = canvas;
  const wasFocusable = canvas.hasAttribute('tabindex');
  const styles = Object.entries({
    contain: 'size',
    'contain-intrinsic-size': `${width}px ${height}px`,
    ...(getComputedStyle(canvas).aspectRatio.startsWith('auto') && { 'aspect-ratio': `${width} / ${height}` }),
    ...(hasControls && { 'touch-action': 'none' }),
  });
  const before = styles.map(([name]) => [name, canvas.style.getPropertyValue(name)]);
  for (const [name, value] of styles) canvas.style.setProperty(name, value);
  if (hasControls && !wasFocusable) canvas.tabIndex = 0;
  return () => {
    for (const [name, value] of before) canvas.style.setProperty(name, value);
    if (!wasFocusable) canvas.removeAttribute('tabindex');
    Object.assign(canvas, { width, height });
  };
}
