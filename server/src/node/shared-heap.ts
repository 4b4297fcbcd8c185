/**
 * Electron gives all JavaScript heaps of a process 4 GB together, and aborts the process beyond that. This leaves room
 * for the main thread, and for what a worker allocates between two reports. Typed arrays lie outside the heaps.
 */
export const HEAP_CAP_MB = process.versions.electron ? 3200 : Infinity;

/** From a worker, whenever its heap has grown or shrunk by much. */
export interface HeapReport {
  readonly kind: 'heap';
  readonly megabytes: number;
}

/** The sizes of the workers' heaps in one process. */
export class SharedHeap<Owner> {
  private readonly sizes = new Map<Owner, number>();

  constructor(private readonly capMb: number) {}

  /** Notes a size. If all together then pass the cap, gives the owner of the largest, which must end. */
  resize(owner: Owner, megabytes: number): Owner | undefined {
    if (!this.sizes.has(owner)) return undefined;
    this.sizes.set(owner, megabytes);
    const heaps = [...this.sizes].sort(([, a], [, b]) => b - a);
    if (heaps.reduce((sum, [, size]) => sum + size, 0) <= this.capMb) return undefined;
    const [[largest]] = heaps;
    this.remove(largest);
    return largest;
  }

  add(owner: Owner): void {
    this.sizes.set(owner, 0);
  }

  remove(owner: Owner): void {
    this.sizes.delete(owner);
  }
}
