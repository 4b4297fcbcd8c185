import { html, redraw, setAttributes, svg } from '../../page/dom';
import { type Box, overlaps } from '../../page/geometry';
import { drawCard, drawCauses, drawColumn, drawLane, drawLaneLabel, drawStepNumber } from './drawing';
import { cardAfterKey } from './keys';
import { type Card, RULER_HEIGHT } from '../layout/layout';
import type { Scene } from '../scene';
import type { Selection } from '../state';

interface Timeline {
  readonly element: HTMLElement;
  show(scene: Scene): void;
  scrollToSelection(): void;
}

interface TimelineListener {
  select(selection: Selection | undefined): void;
  goToSource(action: number): void;
}

/** How far past the edges of the window shapes are kept in the page. */
const OVERSCAN = 300;

/** The scrolling drawing. Only what is near the window is in the page, so a plan's size does not slow it. */
export function createTimeline(listener: TimelineListener): Timeline {
  const [columns, lanes, causes] = [svg('g'), svg('g'), svg('g')];
  const cards = svg('g');
  const body = svg('svg', { role: 'none' }, svg('g', { 'aria-hidden': true }, columns, lanes), cards, causes);
  const ruler = svg('svg', { class: 'ruler', 'aria-hidden': true });
  const labels = svg('svg', { class: 'lane-labels', 'aria-hidden': true });
  const corner = svg('svg', { class: 'corner', 'aria-hidden': true, height: RULER_HEIGHT });
  const sheet = html('div', { class: 'sheet' }, body, ruler, labels, corner);
  const element = html(
    'div',
    {
      class: 'canvas timeline',
      tabindex: 0,
      role: 'listbox',
      'aria-label': 'Actions of the plan',
      'aria-description': 'Arrow keys move between actions, Enter goes to the source, Escape clears.',
    },
    sheet,
  );
  let scene: Scene | undefined;
  let layers: ((isNear: (box: Box) => boolean) => void)[] = [];
  const selectedCard = (): Card | undefined =>
    scene?.layout.cards.find(({ action }) => action === scene?.selection?.action);

  function fillWindow(): void {
    // The edges move in jumps, so that most frames change nothing and need no painting.
    const edge = (scrolled: number): number => (Math.floor(scrolled / OVERSCAN) - 1) * OVERSCAN;
    const near = {
      x: edge(element.scrollLeft),
      y: edge(element.scrollTop),
      width: element.clientWidth + 3 * OVERSCAN,
      height: element.clientHeight + 3 * OVERSCAN,
    };
    // A screen reader follows the selected card wherever it is.
    const selected = selectedCard();
    for (const fill of layers) fill((box) => box === selected || overlaps(box, near));
  }

  function show(next: Scene): void {
    scene = next;
    const { layout } = next;
    const hasLanes = layout.lanes.length > 0;
    sheet.classList.toggle('has-lanes', hasLanes);
    setAttributes(body, { width: layout.width, height: layout.height });
    setAttributes(ruler, { width: layout.width, height: hasLanes ? RULER_HEIGHT : layout.height });
    setAttributes(labels, { width: layout.gutter, height: layout.height });
    setAttributes(corner, { width: layout.gutter });
    layers = [
      windowedLayer(columns, layout.columns, (column) => drawColumn(next, column)),
      windowedLayer(ruler, layout.columns, (column) => drawStepNumber(next, column)),
      windowedLayer(lanes, layout.lanes, drawLane),
      windowedLayer(labels, layout.lanes, (lane) => drawLaneLabel(next, lane)),
      windowedLayer(cards, layout.cards, (card, index) => {
        const shape = drawCard(next, card);
        setAttributes(shape, { 'aria-posinset': index + 1, 'aria-setsize': layout.cards.length });
        return shape;
      }),
    ];
    redraw(causes, drawCauses(next));
    fillWindow();
    const selected = selectedCard();
    setAttributes(element, { 'aria-activedescendant': selected && `action-${selected.action}` });
  }

  function scrollToSelection(): void {
    if (!scene?.selection) return;
    const { stepsDone } = scene.selection;
    // The initial state goes with the first step.
    const current = stepsDone === undefined ? undefined : Math.max(0, stepsDone - 1);
    const column = scene.layout.columns.find(({ step }) => step === current);
    const box = selectedCard() ?? column;
    if (!box) return;
    const { gutter } = scene.layout;
    const left = within(
      element.scrollLeft,
      box.x + box.width + 16 - element.clientWidth,
      box.x - gutter - 16,
    );
    const top = within(
      element.scrollTop,
      box.y + box.height + 16 - element.clientHeight,
      box.y - RULER_HEIGHT - 8,
    );
    element.scrollTo(left, box === column && gutter > 0 ? element.scrollTop : top);
    fillWindow();
  }

  element.addEventListener('scroll', fillWindow, { passive: true });
  new ResizeObserver(fillWindow).observe(element);
  sheet.addEventListener('click', ({ target }) => {
    const [kind, index] = (target as Element).closest('.card, .step')?.id.split('-') ?? [];
    if (kind === 'step') listener.select({ stepsDone: Number(index) + 1 });
    else listener.select(kind === 'action' ? { action: Number(index) } : undefined);
    if (kind === 'action') listener.goToSource(Number(index));
  });
  element.addEventListener('keydown', (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const selected = selectedCard();
    const next = cardAfterKey(scene?.layout.cards ?? [], selected, event.key);
    if (next) listener.select({ action: next.action });
    else if (selected && event.key === 'Enter') listener.goToSource(selected.action);
    else return;
    event.preventDefault();
  });
  return { element, show, scrollToSelection };
}

/** Gives a function that keeps in `parent`, in order, the shapes of just those boxes that are near. */
function windowedLayer<Item extends Box>(
  parent: SVGElement,
  items: readonly Item[],
  draw: (item: Item, index: number) => SVGElement,
): (isNear: (box: Box) => boolean) => void {
  const shapes = new Map<Item, SVGElement>();
  parent.replaceChildren();
  return (isNear) => {
    let previous: SVGElement | undefined;
    items.forEach((item, index) => {
      let shape = shapes.get(item);
      if (!isNear(item)) {
        shape?.remove();
        shapes.delete(item);
        return;
      }
      if (!shape) {
        shapes.set(item, (shape = draw(item, index)));
        parent.insertBefore(shape, previous ? previous.nextSibling : parent.firstChild);
      }
      previous = shape;
    });
  };
}

/** The upper end wins, so the start of a box that is too big for the window is what shows. */
function within(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}
