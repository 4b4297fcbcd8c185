/** The library: PDDL text in, plain data out. Every name here is public, and is described in docs/library.md. */
export { check, type CheckResult } from './library/check';
export { format } from './library/format';
export type { Failure, Input } from './library/input';
export { levels, type LevelsOptions, type LevelsResult } from './library/levels';
export { deorder, validate, type Verdict } from './library/plans';
export { solve } from './library/solve';
export type { Steps } from './model/task';
export type { Plan as Schedule } from './plan/plan';
export type { SolveOptions } from './solve/options';
export type { SolveResult } from './solve/result';
export type { LocatedDiagnostic as Diagnostic } from './syntax/diagnostic';
