import { html, setAttributes } from '../../page/dom';
import type { Box } from '../../page/geometry';
import type { Card } from '../layout/cards';
import { type Zoom, ZOOM_STEP, zoomBy } from '../layout/zoom';
import type { Scene } from '../scene';
import type { Selection } from '../state';
import { type Moment, momentAt, timeOf, timeOfChange } from '../story/times';
import { cardAfterKey } from './keys';
import { createSheet } from './sheet';

interface Timeline {
  readonly element: HTMLElement;
  show(scene: Scene): void;
  scrollToSelection(): void;
  /** Zooms in or out by a factor, or to the whole plan and back. */
  zoom(by: number | 'fit'): void;
}

interface TimelineListener {
  /** `isInView`: the pointer made the choice, so there is nothing to scroll to. */
  select(selection: Selection | undefined, isInView?: boolean): void;
  goToSource(action: number): void;
  /** Must have the timeline show the zoomed scene before it returns. */
  setZoom(zoom: Zoom): void;
}

const ZOOM_KEYS: Readonly<Record<string, number | 'fit' | undefined>> = {
  '+': ZOOM_STEP,
  '=': ZOOM_STEP,
  '-': 1 / ZOOM_STEP,
  '0': 'fit',
};
/** A picked time moves to a happening that is this many pixels away or fewer. */
const SNAP = 4;
/** The turn of the wheel, in pixels, that doubles the scale. */
const WHEEL_TO_DOUBLE = 200;

/** The scrolling chart, and what the pointer and the keys do in it. */
export function createTimeline(listener: TimelineListener): Timeline {
  const sheet = createSheet();
  const element = html(
    'div',
    {
      class: 'canvas timeline',
      tabindex: 0,
      role: 'listbox',
      'aria-label': 'Actions of the plan',
      'aria-description':
        'Arrow keys move between actions, Enter goes to the source, Escape clears. Plus and minus zoom, 0 fits.',
    },
    sheet.element,
  );
  let scene: Scene | undefined;
  const selectedCard = (): Card | undefined =>
    scene?.layout.cards.find(({ action }) => action === scene?.selection?.action);

  function fillWindow(): void {
    const { scrollLeft: x, scrollTop: y, clientWidth: width, clientHeight: height } = element;
    sheet.fill({ x, y, width, height });
  }

  function show(next: Scene): void {
    scene = next;
    sheet.show(next);
    fillWindow();
    const selected = selectedCard();
    setAttributes(element, { 'aria-activedescendant': selected && `action-${selected.action}` });
  }

  function scrollToSelection(): void {
    if (!scene?.selection) return;
    const { layout, selection } = scene;
    const box = selection.action === undefined ? boxOf(scene, selection) : selectedCard();
    if (!box) return;
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = element;
    const left = within(scrollLeft, box.x + box.width + 16 - clientWidth, box.x - layout.gutter - 16);
    const foot = box.y + box.height + 16 + sheet.footroom();
    const top = within(scrollTop, foot - clientHeight, box.y - layout.headroom - 8);
    element.scrollTo(left, selection.action === undefined && layout.bands.length === 1 ? scrollTop : top);
    fillWindow();
  }

  /** What lies at `anchor`, a distance from the window's left edge, stays there. */
  function zoom(by: number | 'fit', anchor?: number): void {
    if (!scene) return;
    const before = scene.layout;
    const at = anchor ?? (before.gutter + element.clientWidth) / 2;
    const along = (element.scrollLeft + at - before.bands[0].axis.left) / before.scale;
    const down = element.scrollTop / before.height;
    const fitted = scene.zoom === 'fit' ? 'auto' : 'fit';
    listener.setZoom(by === 'fit' ? fitted : zoomBy(by, before.scale, scene.zoomRange));
    const after = scene.layout;
    element.scrollTo(after.bands[0].axis.left + along * after.scale - at, down * after.height);
    if (anchor === undefined) scrollToSelection();
    fillWindow();
  }

  function pickMoment({ clientX, clientY }: PointerEvent): void {
    const { left, top } = sheet.element.getBoundingClientRect();
    if (scene) listener.select(momentUnder(scene, clientX - left, clientY - top), true);
  }

  element.addEventListener('scroll', fillWindow, { passive: true });
  new ResizeObserver(fillWindow).observe(element);
  // The sheet takes the pointer, since the shape that was pressed is drawn anew as the moment moves.
  let isScrubbing = false;
  sheet.element.addEventListener('pointerdown', (event) => {
    isScrubbing = event.button === 0 && (event.target as Element).closest('.ruler, .plots') !== null;
    if (!isScrubbing) return;
    sheet.element.setPointerCapture(event.pointerId);
    pickMoment(event);
  });
  sheet.element.addEventListener('pointermove', (event) => {
    if (sheet.element.hasPointerCapture(event.pointerId)) pickMoment(event);
  });
  sheet.element.addEventListener('click', ({ target }) => {
    if (isScrubbing) return element.focus({ preventScroll: true });
    const card = (target as Element).closest('.card');
    const action = card ? Number(card.id.replace('action-', '')) : undefined;
    listener.select(action === undefined ? undefined : { action });
    if (action !== undefined) listener.goToSource(action);
  });
  element.addEventListener(
    'wheel',
    (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      zoom(2 ** (-event.deltaY / WHEEL_TO_DOUBLE), event.clientX - element.getBoundingClientRect().left);
    },
    { passive: false },
  );
  element.addEventListener('keydown', (event) => {
    if (!scene || event.altKey || event.ctrlKey || event.metaKey) return;
    const [selected, zoomKey] = [selectedCard(), ZOOM_KEYS[event.key]];
    const next = cardAfterKey(scene.layout.cards, selected, event.key, scene.story.timing !== undefined);
    if (next) listener.select({ action: next.action });
    else if (zoomKey) zoom(zoomKey);
    else if (selected && event.key === 'Enter') listener.goToSource(selected.action);
    else return;
    event.preventDefault();
  });
  return { element, show, scrollToSelection, zoom };
}

function momentUnder({ story, layout }: Scene, x: number, y: number): Moment {
  const { axis } = layout.bands.findLast((band) => band.y <= y) ?? layout.bands[0];
  const happenings = story.timing ? story.changes.map((_, index) => timeOfChange(story, index)) : [];
  // Of happenings a hair apart the last is taken, so that an action which ends there has its successor running.
  const near = happenings.findLast((time) => Math.abs(axis.left + time * layout.scale - x) <= SNAP);
  return momentAt(story, near ?? axis.timeAt(x));
}

/** The step that led to a moment, or the line of its time. The initial state goes with the first step. */
function boxOf({ story, layout }: Scene, moment: Moment): Box | undefined {
  const time = timeOf(story, moment);
  const [from, to] = story.timing ? [time, time] : [Math.max(time, 1) - 1, Math.max(time, 1)];
  const boxes = layout.bands.map(({ axis, y, height }) => {
    const x = axis.xOf(from);
    return { x, y, width: axis.xOf(to) - x, height };
  });
  return story.timing ? boxes[0] : boxes.find(({ width }) => width > 0);
}

/** The upper end wins, so the start of a box that is too big for the window is what shows. */
function within(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}
