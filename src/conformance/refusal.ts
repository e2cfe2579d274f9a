import { messageOf, UnavailableError } from '../base/errors.ts';
import { describeAnswer } from '../client/probe/services.ts';
import type { FaultDefinition } from '../exchange/faults.ts';
import type { Call, IdaChoice, TrcChoice } from '../gateway/initiating/call.ts';
import type { OutboundRequest } from '../gateway/initiating/gateway.ts';
import { Failed, failUnless, Skipped } from './check.ts';
import type { Expectation } from './expectations.ts';
import { type JudgedAnswer, judgeRefusal } from './judge.ts';
import type { ConformanceCheck, StepName, Visit } from './visit.ts';
import { sendWithoutCertificate } from './without-certificate.ts';

type AnyErrand = OutboundRequest<unknown, unknown>;

/** A good request with one thing wrong, and how a gateway may refuse it. */
export interface BadRequest {
  readonly id: string;
  readonly title: string;
  /** It is tried in each of these, since a gateway may guard one transaction and forget another. */
  readonly steps: readonly StepName[];
  readonly expected: Expectation;
  readonly ida?: IdaChoice;
  readonly trc?: TrcChoice;
  readonly fault?: FaultDefinition;
  readonly withoutCertificate?: boolean;
  call?(call: Call, visit: Visit): Call;
  outbound?(outbound: AnyErrand, visit: Visit): AnyErrand;
}

const TRANSACTION = { identify: 'ITI-55', list: 'ITI-38', retrieve: 'ITI-39', dispense: 'ITI-41' } as const;

/** The codes with which a peer ends a connection, as against being absent or slow. */
const DISCONNECTED = /\((ECONNRESET|EPIPE|EPROTO|TLS alert \w+)\)$/;

export function refusalCheck(bad: BadRequest): ConformanceCheck {
  return { id: bad.id, title: bad.title, run: (visit) => tryEachStep(visit, bad) };
}

/** One failure fails the check, and it passes only if every step could be tried. */
async function tryEachStep(visit: Visit, bad: BadRequest): Promise<string> {
  const [ways, failures, reasons] = [new Set<string>(), [] as string[], new Set<string>()];
  for (const step of bad.steps) {
    try {
      ways.add(await refusalOf(visit, bad, step));
      await confirmService(visit, step);
    } catch (error) {
      if (error instanceof Skipped) reasons.add(error.message);
      else if (error instanceof Failed || error instanceof UnavailableError) {
        failures.push(`${TRANSACTION[step]}: ${error.message}`);
      } else throw error;
    }
  }
  failUnless(failures.length === 0, failures.join('\n'));
  const [reason] = reasons;
  if (reason) throw new Skipped(reason);
  return [...ways].join(', ');
}

export async function refusalOf(
  visit: Visit,
  bad: Omit<BadRequest, 'id' | 'title' | 'steps'>,
  step: StepName,
): Promise<string> {
  const good = visit.step(step);
  const spoilt = { ...good.call, ida: { ...good.call.ida, ...bad.ida }, trc: { ...good.call.trc, ...bad.trc } };
  const call = bad.call?.(spoilt, visit) ?? spoilt;
  const outbound = bad.outbound?.(good.outbound(call), visit) ?? good.outbound(call);
  try {
    const reply = bad.withoutCertificate
      ? await sendWithoutCertificate(visit.equipment, call, outbound)
      : await send(visit, call, outbound, bad.fault);
    return judgeRefusal(reply, bad.expected, visit.service);
  } catch (error) {
    const disconnected = error instanceof UnavailableError && DISCONNECTED.test(error.message);
    if (disconnected && bad.expected.disconnection) return 'connection closed';
    throw error;
  }
}

async function send(visit: Visit, call: Call, outbound: AnyErrand, fault?: FaultDefinition): Promise<JudgedAnswer> {
  const { gateway } = visit.equipment;
  if (fault?.kind === 'certificate') {
    await gateway.options.pki.credential(call.country, fault.use, fault.flaw).catch((error: unknown) => {
      throw new Skipped(`no such certificate is at hand: ${messageOf(error)}`);
    });
  }
  if (fault) gateway.options.faults.add(fault);
  const result = await gateway.send(call, outbound).finally(() => gateway.options.faults.clear());
  if (result.fault || result.outcome === 'refused') visit.refusals.push(result);
  return { ...result, transaction: outbound.transaction.name, httpStatus: result.exchange.httpStatus };
}

/** A gateway that has broken down refuses everything, so the good request has to work right after the bad one. */
async function confirmService(visit: Visit, step: StepName): Promise<void> {
  const changesState = visit.service.name === 'prescription' && step !== 'identify';
  const { call, outbound } = visit.step(changesState ? 'list' : step);
  const problem = await visit.equipment.gateway
    .send(call, outbound(call))
    .then((result) => result.outcome !== 'success' && describeAnswer(result), messageOf);
  failUnless(!problem, `the refusal shows nothing, because a good request now fails too: ${problem}`);
}
