import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '../../base/clock.ts';
import type { Answer } from '../../gateway/initiating/answer.ts';
import type { Transaction, TransactionName } from '../../ihe/transaction.ts';
import { ITI_38, ITI_39, ITI_41, ITI_55 } from '../../ihe/transactions.ts';
import { decodeExchange } from '../../monitoring/journal/decoded.ts';
import type { JournalEntry } from '../../monitoring/journal/entry.ts';
import { fromJson } from '../../monitoring/journal/routes.ts';
import { entityOf } from '../../soap/http-message.ts';
import { Evidence } from '../evidence.ts';
import { expectThat } from '../expect.ts';
import { Identification } from '../identification.ts';
import type { Topic } from '../step.ts';
import type { Attempt, World } from '../world.ts';
import { noteIdentification, noteRetrieved, noteSearch } from './summary.ts';

const USUAL_PATIENCE_MS = 10 * SECOND;
const POLL_MS = 50;

class Adopted {
  readonly ids = new Set<string>();
}

/** Waits for the patient's latest exchange in this scenario, unless that has been adopted already. */
async function adopt(world: World, wanted: TransactionName | undefined, patienceMs: number): Promise<void> {
  const { id: patientId } = world.patient;
  const { ids } = world.state(Adopted);
  const deadline = performance.now() + patienceMs;
  for (;;) {
    const all = await world.state(Evidence).received(world);
    const latest = all.findLast(({ transaction }) => !wanted || transaction === wanted);
    if (latest && !ids.has(latest.id)) {
      ids.add(latest.id);
      return makeLatest(world, fromJson(await world.client.exchange(latest.id)));
    }
    const seen = all.map(
      ({ id, transaction }) => `${transaction ?? 'a request'}${ids.has(id) ? ' (taken already)' : ''}`,
    );
    const expected = `${wanted ?? 'a request'} for the patient ${patientId} within ${patienceMs / SECOND} s`;
    expectThat(performance.now() < deadline, expected, seen.join(', ') || 'none');
    await sleep(POLL_MS);
  }
}

/** Leaves the scenario as the step that sends such a request would. */
function makeLatest(world: World, entry: JournalEntry): void {
  const read = <Request, Response>(
    transaction: Transaction<Request, Response>,
  ): [Attempt<Response>, Request | undefined] => {
    const { request, answer } = decodeExchange(transaction, entry);
    const attempt = attemptOf(entry, answer);
    world.settle(attempt);
    return [attempt, request];
  };
  if (entry.transaction === 'ITI-55') {
    const [attempt, request] = read(ITI_55);
    const { root, extension: id } = request?.subjectIds.find(({ extension }) => extension === entry.patientId) ?? {};
    if (id) world.state(Identification).searched = { id, root };
    noteIdentification(world, attempt);
  } else if (entry.transaction === 'ITI-38') noteSearch(world, read(ITI_38)[0]);
  else if (entry.transaction === 'ITI-39') {
    const [attempt, request] = read(ITI_39);
    noteRetrieved(world, request?.documents ?? [], attempt);
  } else read(ITI_41);
  world.state(Evidence).pin(world, entry.id);
}

function attemptOf<Response>(entry: JournalEntry, answer: Answer<Response> | undefined): Attempt<Response> {
  const { id: exchangeId, request, response, httpStatus, durationMs, outcome, cause } = entry;
  const messages = { sent: request && entityOf(request), received: response && entityOf(response) };
  return { ...(answer ?? { outcome, cause }), ...messages, exchangeId, httpStatus, durationMs };
}

export const OUTSIDE: Topic = {
  title: 'Requests of your own country B',
  steps: [
    {
      en: 'country B has sent a request for the patient',
      de: 'Land B hat eine Anfrage zum Patienten gesendet',
      doc: "Adopts the patient's latest exchange of this scenario, waiting up to 10 seconds for a new one. All steps about answers, documents and the journal then judge it.",
      run: (world) => adopt(world, undefined, USUAL_PATIENCE_MS),
    },
    {
      en: 'country B has sent a(n) {transaction} for the patient',
      de: 'Land B hat eine(n) {transaction} zum Patienten gesendet',
      doc: 'The same for the latest of one transaction.',
      run: (world, wanted: TransactionName) => adopt(world, wanted, USUAL_PATIENCE_MS),
    },
    {
      en: 'country B sends a(n) {transaction} for the patient within {duration}',
      de: 'Land B sendet eine(n) {transaction} zum Patienten binnen {duration}',
      doc: 'The same with another time to wait. A step has two minutes.',
      run: (world, wanted: TransactionName, ms: number) => adopt(world, wanted, ms),
    },
  ],
};
