import { type Content, html, setAttributes, svg } from './dom';
import { measureFonts } from './fonts';

export interface Figure {
  readonly title: string;
  readonly caption: string;
  readonly width: number;
  readonly height: number;
  readonly content: Content;
}

const HEADING_HEIGHT = 64;
const MARGIN = 12;

/** Copied where they differ from the first value, which is SVG's default. */
const SHAPE_STYLE = { 'stroke-width': '1px', 'stroke-dasharray': 'none', 'stroke-linecap': 'butt' };
const TEXT_STYLE = { 'font-size': '', 'font-weight': '400', 'font-style': 'normal', 'text-anchor': 'start' };

/** A drawing as a file that stands alone: the theme's colours are written out as plain attributes. */
export function exportSvg({ title, caption, content, ...size }: Figure): string {
  const fonts = measureFonts();
  const headingWidth = Math.max(fonts.name(title) * 1.5, fonts.detail(caption)) + 32;
  const width = Math.ceil(Math.max(size.width, headingWidth)) + 2 * MARGIN;
  const height = Math.ceil(size.height) + HEADING_HEIGHT + MARGIN;
  const picture = svg(
    'svg',
    { width, height, viewBox: `0 0 ${width} ${height}`, role: 'img' },
    svg('title', {}, title),
    svg('rect', { class: 'paper', width, height }),
    svg('text', { class: 'figure-title', x: MARGIN + 16, y: 34 }, title),
    svg('text', { class: 'detail', x: MARGIN + 16, y: 53 }, caption),
    svg('g', { transform: `translate(${MARGIN} ${HEADING_HEIGHT})` }, content),
  );
  const stage = html('div', { hidden: '' }, picture);
  document.body.append(stage);
  const elements = [...picture.querySelectorAll(':not(title)')];
  const plainColour = colourResolver();
  const styles = elements.map((element) => resolvedStyle(element, plainColour));
  stage.remove();
  elements.forEach((element, index) => {
    const forThePage = element
      .getAttributeNames()
      .filter((name) => /^(class|id|role|tabindex|aria-.*)$/.test(name));
    for (const name of forThePage) element.removeAttribute(name);
    setAttributes(element, styles[index]);
  });
  picture.setAttribute('font-family', getComputedStyle(document.body).fontFamily);
  const text = new XMLSerializer().serializeToString(picture);
  // XML has no way to write most control characters, or half of a surrogate pair.
  return `${text.replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd')}\n`;
}

type PlainColour = (colour: string) => { readonly hex: string; readonly opacity: number };

function resolvedStyle(element: Element, plainColour: PlainColour): Record<string, string> {
  const computed = getComputedStyle(element);
  const style: Record<string, string> = computed.opacity === '1' ? {} : { opacity: computed.opacity };
  if (element.tagName === 'g') return style;
  for (const paint of ['fill', 'stroke'] as const) {
    const colour = computed[paint] === 'none' ? undefined : plainColour(computed[paint]);
    style[paint] = colour?.opacity ? colour.hex : 'none';
    if (colour?.opacity && colour.opacity < 1) style[`${paint}-opacity`] = colour.opacity.toFixed(2);
  }
  for (const [name, usual] of Object.entries(element.tagName === 'text' ? TEXT_STYLE : SHAPE_STYLE)) {
    const value = computed.getPropertyValue(name);
    if (value !== usual) style[name] = value.replaceAll('px', '');
  }
  return style;
}

/** Mixed colours compute to `color(srgb …)`, which drawing programs do not read; a painted pixel is plain. */
function colourResolver(): PlainColour {
  const context = document.createElement('canvas').getContext('2d', { willReadFrequently: true });
  const known = new Map<string, ReturnType<PlainColour>>();
  const paint: PlainColour = (colour) => {
    if (!context) return { hex: colour, opacity: 1 };
    context.clearRect(0, 0, 1, 1);
    context.fillStyle = colour;
    context.fillRect(0, 0, 1, 1);
    const [red, green, blue, alpha] = context.getImageData(0, 0, 1, 1).data;
    return {
      hex: `#${((red << 16) | (green << 8) | blue).toString(16).padStart(6, '0')}`,
      opacity: alpha / 255,
    };
  };
  return (colour) => {
    const plain = known.get(colour) ?? paint(colour);
    known.set(colour, plain);
    return plain;
  };
}
