import type { PlanStory } from '../../../../../planner-core/src/plan/causes/story';
import type { PlanUpdate } from '../../../../../server/src/protocol';
import { exportSvg } from '../../page/export-svg';
import { measureFonts } from '../../page/fonts';
import { count } from '../../page/wording';
import { drawCard, drawCauses, drawColumn, drawLane, drawLaneLabel, drawStepNumber } from './drawing';
import { composeScene } from '../scene';
import type { PlanState } from '../state';
import { headlineText, subject } from '../summary';

/** A picture is laid out for a slide, whatever the width of the editor's column. */
const SLIDE_WIDTH = 1280;

/** The whole plan as an SVG file, with the lanes, filter and selection that the page has. */
export function planPicture(state: PlanState, update: PlanUpdate, story: PlanStory): string {
  const scene = composeScene(state, story, SLIDE_WIDTH, measureFonts());
  const { width, height, columns, lanes, cards } = scene.layout;
  const caption = [
    subject(update),
    count(story.actions.length, 'action'),
    !scene.difference && cards.some(({ action }) => scene.achievers.has(action)) && '✓ achieves a goal',
    cards.length < story.actions.length && `showing those with “${state.filter}”`,
  ];
  return exportSvg({
    title: headlineText(update, story),
    caption: caption.filter(Boolean).join(' · '),
    width,
    height,
    content: [
      columns.map((column) => [drawColumn(scene, column), drawStepNumber(scene, column)]),
      lanes.map((lane) => [drawLane(lane), drawLaneLabel(scene, lane)]),
      cards.map((card) => drawCard(scene, card)),
      drawCauses(scene),
    ],
  });
}
