import { analyse } from '../../../planner-core/src/explain/analysis';
import { unlimited } from '../planner/harness';

export const analysed = (task, options) => analyse(task, unlimited(), options);
