import { DISCARD_CODES, DISPENSE_CODES } from '../gateway/initiating/dispensation/submission.ts';
import { BAD_REQUESTS } from './bad-requests.ts';
import { needed } from './check.ts';
import { NOT_DISPENSABLE } from './expectations.ts';
import { prescriptionKeyChecks } from './mask.ts';
import { refusalCheck, refusalOf } from './refusal.ts';
import type { ConformanceCheck, Visit } from './visit.ts';

const REFUSED_TOO = ['ida.missing', 'ida.expired', 'ida.permissions', 'trc.missing', 'trc.altered', 'seal.untrusted'];

/** The bad requests come first: once the prescription is dispensed, any request for it is refused. */
export const DISPENSATION: readonly ConformanceCheck[] = [
  ...BAD_REQUESTS.filter(({ id }) => REFUSED_TOO.includes(id)).map((bad) =>
    refusalCheck({ ...bad, title: `Refuses: ${bad.title}`, steps: ['dispense'] }),
  ),
  ...prescriptionKeyChecks(['dispense']),
  { id: 'dispense', title: 'ITI-41 takes the dispensation', run: dispense },
  { id: 'twice', title: 'A second dispensation is refused', run: dispenseAgain },
  { id: 'discard', title: 'ITI-41 discards the dispensation', run: discard },
];

async function dispense(visit: Visit): Promise<string> {
  visit.dispensed = await visit.succeed(visit.call, visit.submission(visit.call, DISPENSE_CODES));
  return visit.entry(3).uniqueId;
}

function dispenseAgain(visit: Visit): Promise<string> {
  needed(visit.dispensed, 'nothing was dispensed');
  return refusalOf(visit, { expected: NOT_DISPENSABLE }, 'dispense');
}

async function discard(visit: Visit): Promise<string> {
  needed(visit.dispensed, 'nothing was dispensed');
  await visit.succeed(visit.call, visit.submission(visit.call, DISCARD_CODES));
  return '';
}
