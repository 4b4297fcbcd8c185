import type { RelatedPlace } from '../../syntax/diagnostic';
import type { Span } from '../../syntax/source';
import { withoutNoise } from '../states/quantity';
import type { Execution } from './execution';
import type { PlanFault } from './fault';
import type { PlanEvent } from './happenings';

/** For an action's place in the plan, the time that its file gives it, if any. */
export type WrittenTimes = (action: number) => string | undefined;

/** How messages name the events of one plan, and say when they are. */
export class Wording {
  constructor(
    readonly execution: Execution,
    private readonly writtenTimes?: WrittenTimes,
  ) {}

  name({ kind, action }: PlanEvent): string {
    return kind === 'timed' ? 'a timed literal' : `\`${action.text}\``;
  }

  /** "step 3", or a time. People and the views count steps from 1, whatever times the file gives them. */
  moment({ index, time }: PlanEvent): string {
    if (this.execution.isTemporal) return spellTime(time);
    const step = this.execution.happenings.findIndex((happening) => happening.time === time);
    const written = this.writtenTimes?.(index);
    return `step ${step + 1}${written === undefined ? '' : ` (time ${written})`}`;
  }

  /** "in step 3", "at 6.5". */
  when(event: PlanEvent): string {
    return `${this.execution.isTemporal ? 'at' : 'in'} ${this.moment(event)}`;
  }

  /** The start of a message. */
  cannotRun(event: PlanEvent): string {
    const verb = event.kind === 'start' || event.kind === 'end' ? event.kind : 'run';
    return `${this.name(event)} cannot ${verb} ${this.when(event)}`;
  }

  /** A link to an event, which `does` something. */
  linkTo(event: PlanEvent, does: string): NonNullable<PlanFault['other']> {
    if (event.kind !== 'timed') return { action: event.index, message: `${this.name(event)} ${does}.` };
    const { source, timedLiterals } = this.execution.task.problem;
    const { start, end } = timedLiterals[event.index];
    return { file: source.file, start, end, message: `This timed literal ${does}.` };
  }

  inDomain({ start, end }: Span, message: string): RelatedPlace {
    return { file: this.execution.task.domain.source.file, start, end, message };
  }
}

/** With at least one decimal, so that it does not read like a step's number. */
export function spellTime(time: number): string {
  const rounded = Number(time.toFixed(6));
  return Number.isInteger(rounded) ? rounded.toFixed(1) : String(rounded);
}

export function spellAmount(amount: number): string {
  return String(withoutNoise(amount));
}
