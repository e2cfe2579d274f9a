import { describeAnswer } from '../client/probe/services.ts';
import { sendByStockClient } from '../client/stock-client.ts';
import { failUnless, withWarnings } from './check.ts';
import type { ConformanceCheck, StepName, Visit } from './visit.ts';

/** ITI-39 is left out: the `soap` package sends it without MTOM, which a gateway may refuse. */
export const WSDL: readonly ConformanceCheck[] = [
  { id: 'xcpd', title: "A client built from XCPD's WSDL identifies", run: (visit) => byStockClient(visit, 'identify') },
  { id: 'xca', title: "A client built from XCA's WSDL lists", run: (visit) => byStockClient(visit, 'list') },
];

async function byStockClient(visit: Visit, step: StepName): Promise<string> {
  const { call, outbound } = visit.step(step);
  const answer = await sendByStockClient(visit.equipment.gateway, call, outbound(call));
  failUnless(answer.outcome === 'success', `the request did not succeed: ${describeAnswer(answer)}`);
  return withWarnings(answer.warnings);
}
