import { unescape as percentDecode } from 'node:querystring';
import type { Request } from 'express';

/** Labels the exchanges that a control request causes. Percent-encoded, since headers hold only ASCII. */
export const SCENARIO_HEADER = 'X-NCPeH-Scenario';

export function scenarioOf(request: Request): string | undefined {
  return percentDecode(request.get(SCENARIO_HEADER) ?? '') || undefined;
}
