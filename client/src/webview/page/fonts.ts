import type { Measure } from './text-fit';

/** The two kinds of text in a drawing: `.name` and `.detail` in page.css. */
export interface Fonts {
  readonly name: Measure;
  readonly detail: Measure;
}

export function measureFonts(): Fonts {
  const family = getComputedStyle(document.body).fontFamily;
  return { name: measurer(`600 12px ${family}`), detail: measurer(`11px ${family}`) };
}

function measurer(font: string): Measure {
  const context = document.createElement('canvas').getContext('2d');
  if (!context) return (text) => text.length * 7;
  context.font = font;
  const widths = new Map<string, number>();
  return (text) => {
    const width = widths.get(text) ?? Math.ceil(context.measureText(text).width);
    widths.set(text, width);
    return width;
  };
}
