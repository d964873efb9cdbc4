import type { Plan } from '../../files/planning/plan.ts';

/** Features add to this at start. Each says what a person should know about a change before it begins. */
export const planAdvisers = new Set<(plan: Plan) => string[] | Promise<string[]>>();
