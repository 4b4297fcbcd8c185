import type { Expansion, Pushup } from '../../../../planner-core/src/altalt/trace';

/** A step of the branch after pushup. Depth 0 is the plan's last step. */
export interface BranchRow {
  readonly depth: number;
  readonly actions: readonly { readonly text: string; readonly isNew: boolean }[];
  /** Actions that pushup took out of this step. */
  readonly left: readonly string[];
  /** How many steps just above this one are not shown. */
  readonly skipped: number;
}

interface BranchPicture {
  readonly rows: readonly BranchRow[];
  /** Indices into `rows`. */
  readonly moves: readonly { readonly from: number; readonly to: number }[];
}

const LAST_STEPS_SHOWN = 3;

/** The end of the branch, and every step that pushup touched. */
export function pictureBranch({ branch, pushups }: Pick<Expansion, 'branch' | 'pushups'>): BranchPicture {
  const arrivals = pushups.flatMap((pushup) => {
    const text = pushup.kind === 'moved' ? pushup.action : pushup.kind === 'merged' ? pushup.into : undefined;
    const depth = text === undefined ? -1 : depthOf(text, pushup, branch);
    return depth < 0 ? [] : [{ pushup, text, depth }];
  });
  // Steps that pushup emptied are gone from the branch, so what left them is shown one past its end.
  const departures = pushups.flatMap((pushup) =>
    'from' in pushup ? [{ pushup, text: pushup.action, depth: Math.min(pushup.from, branch.length) }] : [],
  );
  const recent = [...branch.keys()].slice(branch.length > LAST_STEPS_SHOWN + 1 ? -LAST_STEPS_SHOWN : 0);
  const depths = [...new Set([...recent, ...[...arrivals, ...departures].map(({ depth }) => depth)])].sort(
    (a, b) => a - b,
  );
  const rows = depths.map((depth, index) => ({
    depth,
    actions: (branch.at(depth) ?? []).map((text) => ({
      text,
      isNew: arrivals.some((arrival) => arrival.depth === depth && arrival.text === text),
    })),
    left: departures.filter((departure) => departure.depth === depth).map(({ text }) => text),
    skipped: depth - (depths[index - 1] ?? -1) - 1,
  }));
  const moves = arrivals.flatMap(({ pushup, depth }) => {
    const from = departures.find((departure) => departure.pushup === pushup)?.depth ?? depth;
    return from > depth ? [{ from: depths.indexOf(from), to: depths.indexOf(depth) }] : [];
  });
  return { rows, moves };
}

/** Pushup names positions in the branch as it was, and steps above may since have gone. */
function depthOf(action: string, pushup: Pushup, branch: Expansion['branch']): number {
  const deepest = pushup.kind === 'moved' ? pushup.to : branch.length;
  return branch.findLastIndex((step, depth) => depth <= deepest && step.includes(action));
}
