/** The wait doubles, since on a slow connection a page that is merely late must get its turn. */
const WAITS_MS = [6000, 12_000, 24_000];

/**
 * Notices a visible tab whose page never starts. Where webviews share an origin, as in code-server, two that load at
 * once compete for one service worker, and the loser waits for it for ever. Only a new tab ends that wait.
 */
export class BlankWatch {
  private isVisible = false;
  private failures = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly onBlank: () => void) {}

  /** VS Code loads the page afresh each time that its tab comes into view. */
  setVisible(isVisible: boolean): void {
    if (isVisible === this.isVisible) return;
    this.isVisible = isVisible;
    clearTimeout(this.timer);
    if (!isVisible || this.failures >= WAITS_MS.length) return;
    this.timer = setTimeout(() => {
      this.failures++;
      this.onBlank();
    }, WAITS_MS[this.failures]);
  }

  loaded(): void {
    clearTimeout(this.timer);
    this.failures = 0;
  }
}
