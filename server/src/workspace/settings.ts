import { CHOICES, type SolveOptions } from '../../../planner-core/src/solve/options';
import type { Settings } from '../protocol';

type Check = (value: unknown) => boolean;

const isBoolean: Check = (value) => typeof value === 'boolean';
const isAmount: Check = (value) => typeof value === 'number' && Number.isFinite(value) && value >= 0;
const isPositive: Check = (value) => isAmount(value) && value !== 0;
const oneOf =
  (choices: readonly unknown[]): Check =>
  (value) =>
    choices.includes(value);

/** `trace` is no setting: `altalt.trace.server` is the language client's own. */
const SETTING_CHECKS: Record<Exclude<keyof SolveOptions, 'trace'>, Check> = {
  engine: oneOf(CHOICES.engine),
  objective: oneOf(CHOICES.objective),
  separation: isPositive,
  timeLimit: isPositive,
  memoryLimit: isPositive,
  improve: isAmount,
  heuristic: oneOf(CHOICES.heuristic),
  weight: isAmount,
  graph: oneOf(CHOICES.graph),
  grow: oneOf(CHOICES.grow),
  pushup: oneOf(CHOICES.pushup),
  fatten: isBoolean,
  secondary: isBoolean,
  deorder: isBoolean,
};

const OPTION_CHECKS: Record<keyof SolveOptions, Check> = { ...SETTING_CHECKS, trace: isBoolean };

const EDITOR_CHECKS: Record<keyof OwnSettings, Check> = {
  solveAsYouType: isBoolean,
  inlayHints: isBoolean,
  diagnostics: oneOf(['all', 'graph-only', 'off']),
};

type OwnSettings = Required<Omit<Settings, keyof SolveOptions>>;

export type EditorSettings = OwnSettings & { readonly solve: SolveOptions };

export function editorSettings(section: unknown): EditorSettings {
  return {
    solveAsYouType: false,
    inlayHints: true,
    diagnostics: 'all',
    ...sift(section, EDITOR_CHECKS).valid,
    solve: solveOptions(section, 'settings').options,
  };
}

/** `wrong` names the options that were given a value which they cannot take. */
export function solveOptions(
  given: unknown,
  from: 'settings' | 'command',
): { options: SolveOptions; wrong: string[] } {
  const { valid, wrong } = sift(given, from === 'settings' ? SETTING_CHECKS : OPTION_CHECKS);
  return { options: valid, wrong };
}

function sift(section: unknown, checks: Record<string, Check>): { valid: object; wrong: string[] } {
  const given = Object.entries(typeof section === 'object' ? (section ?? {}) : {}).filter(
    ([name, value]) => Object.hasOwn(checks, name) && value !== null && value !== undefined,
  );
  return {
    valid: Object.fromEntries(given.filter(([name, value]) => checks[name](value))),
    wrong: given.filter(([name, value]) => !checks[name](value)).map(([name]) => name),
  };
}
