import type { GoalSupport } from '../../../../planner-core/src/explain/figures/support';
import { svg } from '../page/dom';
import { exportSvg } from '../page/export-svg';
import { measureFonts } from '../page/fonts';
import { badge } from '../page/marks';
import type { Tone } from '../page/notices';
import { wrap } from '../page/text-fit';
import { finiteOrInfinite } from '../page/wording';
import { delayWords, meaning } from './details';
import { drawGraph, drawLevels, type GraphScene } from './drawing';
import type { Focus } from './focus';
import { LINE_HEIGHT } from './layout';

const NOTES_WIDTH = 400;

/** The graph as an SVG file, with the reasons for its marks beside it. */
export function graphPicture(problem: string, scene: GraphScene, focus: Focus | undefined): string {
  const { support, layout } = scene;
  const { detail } = measureFonts();
  let y = 26;
  const notes = notesOf(support).map(([tone, sign, text]) => {
    const top = y;
    const lines = wrap(text.replaceAll('`', '').split(' '), NOTES_WIDTH - 56, Infinity, detail);
    y += (lines.length + 1) * LINE_HEIGHT;
    return [
      badge({ x: layout.width + 26, y: top - 4 }, tone, sign),
      lines.map((line, row) =>
        svg('text', { class: 'detail', x: layout.width + 42, y: top + row * LINE_HEIGHT }, line),
      ),
    ];
  });
  return exportSvg({
    title: `${support.goal}: lev = ${finiteOrInfinite(support.level)}`,
    caption: `${problem} · ${meaning(scene)}`,
    width: layout.width + (notes.length > 0 ? NOTES_WIDTH : 0),
    height: Math.max(layout.height, y),
    content: [drawGraph(scene, focus, layout.width), drawLevels(layout), notes],
  });
}

function notesOf({ nodes, delays }: GoalSupport): (readonly [tone: Tone, sign: string, text: string])[] {
  const breaks = nodes.flatMap(({ text, broken }) =>
    broken === undefined ? [] : [['error', '✕', `${text}: ${broken}`] as const],
  );
  const mutexes = delays.map((delay, index) => {
    const text = `${delayWords(delay, (node) => nodes[node].text).join('')} ${delay.reason}`;
    return ['warning', String(index + 1), text] as const;
  });
  return [...breaks, ...mutexes];
}
