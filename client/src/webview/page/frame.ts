import { type Content, html, redraw } from './dom';

/** A page shows either its content, which stays in place between updates, or a notice in its stead. */
interface Frame {
  showContent(): void;
  showInstead(notice: Content): void;
  /** Has a screen reader say the headline, if it has changed. */
  announce(): void;
}

export function createFrame(...content: Content[]): Frame {
  const page = html('main', { class: 'page' }, content);
  const standIn = html('main', { tabindex: -1 });
  const spoken = html('div', { class: 'spoken', role: 'status' });
  document.getElementById('root')?.append(standIn, page, spoken);
  const show = (notice: Content): void => {
    page.hidden = notice !== undefined;
    standIn.hidden = notice === undefined;
    redraw(standIn, notice);
  };
  return {
    showContent: () => show(undefined),
    showInstead: show,
    announce: () => redraw(spoken, (page.hidden ? standIn : page).querySelector('h1')?.textContent ?? ''),
  };
}
