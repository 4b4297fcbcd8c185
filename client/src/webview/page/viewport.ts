export type ScrollPosition = readonly [left: number, top: number];

const REST_MS = 200;

/** Goes to `start`, then reports each place where scrolling rests. Saving at every turn of the wheel would stutter. */
export function keepScroll(
  element: HTMLElement,
  start: ScrollPosition | undefined,
  save: (position: ScrollPosition) => void,
): void {
  let timer: number | undefined;
  if (start) element.scrollTo(...start);
  element.addEventListener('scroll', () => {
    clearTimeout(timer);
    timer = setTimeout(() => save([element.scrollLeft, element.scrollTop]), REST_MS);
  });
}

export function onWidthChange(element: Element, draw: () => void): void {
  onResize(element, () => element.clientWidth, draw);
}

export function onHeightChange(element: Element, draw: () => void): void {
  onResize(element, () => element.clientHeight, draw);
}

/** Waits for the next frame, since drawing again may itself change the element's size. */
function onResize(element: Element, measure: () => number, draw: () => void): void {
  let size = measure();
  new ResizeObserver(() => {
    if (measure() !== size) requestAnimationFrame(draw);
    size = measure();
  }).observe(element);
}
