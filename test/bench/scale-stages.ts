// What scale.ts times. It is bundled first, since code loaded through tsx is slower.
export { Budget } from '../../planner-core/src/budget';
export { groundTask } from '../../planner-core/src/ground/ground';
export { thisThread } from '../../planner-core/src/library/machine';
export { loadTask } from '../../planner-core/src/model/load';
export { format } from '../../planner-core/src/syntax/format';
export { parse } from '../../planner-core/src/syntax/parse';
