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

/** Waits for the next frame, since drawing again may itself change the element's size. */
export function onWidthChange(element: Element, draw: () => void): void {
  let width = element.clientWidth;
  new ResizeObserver(() => {
    if (element.clientWidth !== width) requestAnimationFrame(draw);
    width = element.clientWidth;
  }).observe(element);
}
