import { InputError, UserError } from '../base/errors.ts';
import { embeddedCountryB, type Probe } from '../client/probe/probe.ts';
import { searchFor, type TestPatient } from '../client/probe/search.ts';
import { KVNR } from '../documents/model/kvnr.ts';
import { Pharmacy } from '../gateway/initiating/dispensation/pharmacy.ts';
import { SentDispensations } from '../gateway/initiating/dispensation/sent-dispensations.ts';
import { kvnrCheckDigit } from '../national/de/identifiers.ts';
import { loadCatalogue } from '../products/catalogue.ts';
import { IN_MEMORY } from '../store/database.ts';
import { type ValidationOptions, Validator } from '../validation/validate.ts';
import type { CheckEvidence, CheckResult } from '../verdict/report.ts';
import { Failed, Skipped } from './check.ts';
import { CONFORMANCE_SET, type Group } from './set.ts';
import { type ConformanceCheck, Visit } from './visit.ts';

export interface CheckOptions extends ValidationOptions {
  /** By default the patient's id with nines for digits. */
  readonly unknownPatient?: string;
  /** Lists and retrieves prescriptions, which country A then holds for this country. */
  readonly prescriptions?: boolean;
  /** Dispenses a prescription and discards the dispensation. */
  readonly dispense?: boolean;
  /** Ids of checks, or any run of their parts: `summary.ida.expired`, `tls`, `seal.untrusted`. */
  readonly skip?: readonly string[];
  /** Skips the rest. */
  readonly signal?: AbortSignal;
}

const NOT_ASKED_FOR = {
  prescriptions: "give --prescriptions, if country A has them; retrieving one changes the prescription's state",
  dispense: 'give --dispense; it changes the state of a prescription',
};

/** Runs the conformance set, one request at a time, and yields each result as it comes. */
export async function* runChecks(
  probe: Probe,
  patient: TestPatient,
  options: CheckOptions = {},
): AsyncGenerator<CheckResult> {
  requireKnown(options.skip ?? []);
  const { offers } = probe.profiles.country(probe.countryA);
  const services = CONFORMANCE_SET.filter((group) => !whyNotRun(group, offers, options)).map(({ service }) => service);
  // An empty field of the mask is wrong usage, and is told before the first request.
  for (const service of new Set(services)) searchFor(probe, service, patient);
  const validator = new Validator(options);
  await validator.ready();
  const terminology = await validator.terminology();
  const seen: CheckEvidence[] = [];
  const witness = ({ request, response }: CheckEvidence): void => void seen.push({ request, response });
  const gateway = embeddedCountryB(probe, witness);
  const sent = new SentDispensations(IN_MEMORY);
  const pharmacy = new Pharmacy(gateway, loadCatalogue(), terminology, sent);
  const unknownPatient = options.unknownPatient ?? unlikelyId(patient.id);
  const equipment = { gateway, pharmacy, validator, unknownPatient, witness };
  const visits = new Map(services.map((service) => [service, new Visit(equipment, service, patient, probe)]));
  try {
    for (const group of CONFORMANCE_SET) {
      const visit = visits.get(group.service);
      for (const check of group.checks) {
        if (check.applies && !(visit && check.applies(visit))) continue;
        const [id, start] = [idOf(group, check), performance.now()];
        const reason = whyLeftOut(id, options) ?? whyNotRun(group, offers, options);
        const outcome =
          visit && !reason ? await outcomeOf(check, visit) : ({ verdict: 'skipped', detail: reason ?? '' } as const);
        const evidence = seen.splice(0).filter(() => outcome.verdict === 'failed');
        yield {
          id,
          group: group.title,
          title: check.title,
          ...outcome,
          durationMs: performance.now() - start,
          evidence,
        };
      }
    }
  } finally {
    gateway.close();
    sent.close();
    await validator.dispose();
  }
}

async function outcomeOf(check: ConformanceCheck, visit: Visit): Promise<Pick<CheckResult, 'verdict' | 'detail'>> {
  try {
    return { verdict: 'passed', detail: await check.run(visit) };
  } catch (error) {
    if (error instanceof Skipped) return { verdict: 'skipped', detail: error.message };
    if (error instanceof Failed || error instanceof UserError) return { verdict: 'failed', detail: error.message };
    throw error;
  }
}

function idOf({ prefix }: Group, { id }: ConformanceCheck): string {
  return `${prefix}.${id}`;
}

function matches(id: string, pattern: string): boolean {
  return `.${id}.`.includes(`.${pattern.trim().toLowerCase()}.`);
}

function requireKnown(patterns: readonly string[]): void {
  const ids = CONFORMANCE_SET.flatMap((group) => group.checks.map((check) => idOf(group, check)));
  const unknown = patterns.find((pattern) => !ids.some((id) => matches(id, pattern)));
  if (unknown !== undefined) throw new InputError(`--skip: "${unknown}" is not a part of any id, such as ${ids[0]}`);
}

function whyLeftOut(id: string, options: CheckOptions): string | undefined {
  if (options.signal?.aborted) return 'the run was stopped';
  return options.skip?.some((pattern) => matches(id, pattern)) ? 'left out with --skip' : undefined;
}

function whyNotRun({ needs, service }: Group, offers: readonly string[], options: CheckOptions): string | undefined {
  if (!offers.includes(service.name)) return `country A does not offer the service ${service.name}`;
  return needs && !options[needs] ? NOT_ASKED_FOR[needs] : undefined;
}

/** An id of the same form, so that it is refused for being unknown rather than malformed. */
function unlikelyId(id: string): string {
  const filledWith = (digit: string): string => {
    const other = /\d/.test(id) ? id.replace(/\d/g, digit) : id + digit;
    return KVNR.test(other) ? other.slice(0, -1) + kvnrCheckDigit(other) : other;
  };
  return filledWith('9') === id ? filledWith('8') : filledWith('9');
}
