import { IntList } from '../../collections/int-list';

const DECAY = 0.95;

/** Ranks the variables that took part in conflicts, recent ones highest. */
export class Activity {
  readonly scores: Float32Array;
  private increment = 1;
  private readonly heap = new IntList();
  /** A variable's place in the heap plus one, or 0. */
  private readonly places: Int32Array;

  constructor(variableCount: number) {
    this.scores = new Float32Array(variableCount);
    this.places = new Int32Array(variableCount);
  }

  bump(variable: number): void {
    this.scores[variable] += this.increment;
    if (this.places[variable] > 0) this.rise(variable, this.places[variable] - 1);
    else this.insert(variable);
  }

  decay(): void {
    if ((this.increment /= DECAY) < 1e30) return;
    for (let variable = 0; variable < this.scores.length; variable++) this.scores[variable] *= 1e-30;
    this.increment *= 1e-30;
  }

  insert(variable: number): void {
    if (this.places[variable] > 0) return;
    this.heap.push(variable);
    this.rise(variable, this.heap.length - 1);
  }

  /** Takes out the most active variable, or gives -1. */
  pop(): number {
    const { heap, scores, places } = this;
    if (heap.length === 0) return -1;
    const { items } = heap;
    const top = items[0];
    const last = items[--heap.length];
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && scores[items[child + 1]] > scores[items[child]]) child++;
      if (scores[items[child]] <= scores[last]) break;
      places[(items[at] = items[child])] = at + 1;
      at = child;
    }
    places[(items[at] = last)] = at + 1;
    places[top] = 0;
    return top;
  }

  private rise(variable: number, from: number): void {
    const { scores, places } = this;
    const { items } = this.heap;
    let at = from;
    for (
      let parent = (at - 1) >> 1;
      at > 0 && scores[items[parent]] < scores[variable];
      parent = (at - 1) >> 1
    ) {
      places[(items[at] = items[parent])] = at + 1;
      at = parent;
    }
    places[(items[at] = variable)] = at + 1;
  }
}
