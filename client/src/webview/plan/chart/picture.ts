import type { PlanStory } from '../../../../../planner-core/src/plan/causes/story';
import type { PlanUpdate } from '../../../../../server/src/protocol';
import { svg } from '../../page/dom';
import { exportSvg } from '../../page/export-svg';
import { measureFonts } from '../../page/fonts';
import { count } from '../../page/wording';
import { composeScene, type Scene } from '../scene';
import type { PlanState } from '../state';
import { headlineText, subject } from '../summary';
import { isLabelled } from './cards';
import { layersOf } from './layers';

/** A picture is laid out for a slide, whatever the size of the editor's column. */
const SLIDE = { width: 1280, height: 640 };
const LEGEND_LINE = 20;

/** The whole plan as an SVG file, with the lanes, zoom, plots, filter and selection that the page has. */
export function planPicture(state: PlanState, update: PlanUpdate, story: PlanStory): string {
  const scene = composeScene(state, story, SLIDE, measureFonts());
  const { width, height, cards } = scene.layout;
  const isOverview = !cards.every(isLabelled);
  const caption = [
    subject(update),
    count(story.actions.length, 'action'),
    !scene.difference &&
      cards.some((card) => isLabelled(card) && scene.achievers.has(card.action)) &&
      '✓ achieves a goal',
    scene.criticalPath.length > 0 &&
      state.selection?.action === undefined &&
      'the critical path is underlined',
    cards.length < story.actions.length && `showing those with “${state.filter}”`,
  ];
  const layers = layersOf(scene);
  const { ground, lanes, arrows, plots, cursor, ruler, laneLabels, plotLabels } = layers;
  const stack = [...ground, lanes, layers.cards, arrows, ...plots, cursor, ...ruler, laneLabels, plotLabels];
  const legend = isOverview ? drawLegend(scene) : undefined;
  return exportSvg({
    title: headlineText(update, story),
    caption: caption.filter(Boolean).join(' · '),
    width,
    height: legend?.bottom ?? height,
    content: [stack.map((layer) => layer.boxes.map((_, index) => layer.draw(index))), legend?.entries],
  });
}

/** Under the chart, the name that goes with each colour. */
function drawLegend({ story, layout, hues, fonts }: Scene): { entries: SVGElement[]; bottom: number } {
  const left = 16;
  let [x, y] = [left, layout.height + 12];
  const entries = [...new Set(story.actions.map(({ name }) => name))].map((name) => {
    const width = fonts.detail(name) + 36;
    if (x > left && x + width > layout.width) [x, y] = [left, y + LEGEND_LINE];
    const entry = svg(
      'g',
      { class: hues(name), transform: `translate(${x} ${y})` },
      svg('rect', { class: 'tinted solid', width: 12, height: 12, rx: 2 }),
      svg('text', { class: 'detail', x: 18, y: 10 }, name),
    );
    x += width;
    return entry;
  });
  return { entries, bottom: y + LEGEND_LINE };
}
