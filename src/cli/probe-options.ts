import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { SECOND, SimulatedClock } from '../base/clock.ts';
import { InputError, messageOf, UnavailableError } from '../base/errors.ts';
import { bareOid, OID } from '../base/oid.ts';
import type { Client } from '../client/client.ts';
import { embeddedCountryB, type Probe, type Subject } from '../client/probe/probe.ts';
import { ITI_55 } from '../ihe/transactions.ts';
import { Pki } from '../pki/pki.ts';
import { Profiles } from '../profiles/profiles.ts';
import { countryCode } from '../profiles/values.ts';
import type { SimulatorOptions } from '../simulator/settings.ts';
import type { Simulator } from '../simulator/simulator.ts';
import { parsedBy, withSettings } from './setting-options.ts';
import { onTarget, type TargetOptions, withTarget } from './target.ts';

const SETTINGS = ['countryAUrl', 'countryA', 'profiles', 'certs', 'trust', 'timeout'] as const;

/** What these settings mean here differs from what they mean to `serve`. */
const HELP: Readonly<Record<string, string>> = {
  countryA: "the country that A stands for (default: DE, or the simulator's)",
  certs: "ca.pem, and the asking country's TLS and seal certificates (default: certs)",
  port: 'the control port of a simulator on this machine; 0 starts a temporary one',
  token: "the token of the simulator's control port",
};

interface ProbeOptions extends TargetOptions, Pick<SimulatorOptions, (typeof SETTINGS)[number]> {
  readonly country: string;
  readonly timeout: number;
  readonly countryAControlUrl?: string;
  readonly homeCommunityId?: string;
  readonly patientRoot?: string;
  readonly patient?: string;
  readonly accessCode?: string;
  readonly prescriptionAccessCode?: string;
}

/** The options with which `check` and `load` find a country A and a patient. */
export function withProbe(command: Command): Command {
  withSettings(command, SETTINGS, { countryA: undefined })
    .option('--home-community-id <OID>', "country A's home community id, in place of its profile's", oid)
    .option('--patient-root <OID>', "the root of country A's patient ids, in place of its profile's", oid)
    .option('--patient <ID>', 'a test patient whom country A knows; with our own country A, one is created', trimmed)
    .option('--access-code <CODE>', "the patient's access code, where country A works with one", trimmed)
    .option('--prescription-access-code <CODE>', 'the code for prescriptions, if it is another', trimmed)
    .option('--country <CC>', 'the country that asks', parsedBy(countryCode), 'NL')
    .option('--country-a-control-url <URL>', 'the control port of our own country A, to prepare patients through');
  for (const option of withTarget(command).options)
    option.description = HELP[option.attributeName()] ?? option.description;
  return command;
}

function oid(value: string): string {
  if (OID.test(bareOid(value))) return bareOid(value);
  throw new InvalidArgumentError('expected an OID such as 1.2.276.0.76.4.291');
}

function trimmed(value: string): string {
  if (value.trim()) return value.trim();
  throw new InvalidArgumentError('must not be empty');
}

/** The first Ctrl-C only raises the signal, so that the work can still report and remove its patients. */
export async function onSubject(
  command: Command,
  work: (subject: Subject, signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const interruption = new AbortController();
  const interrupt = (): void => {
    console.error('\nStopping after the requests under way; the results are incomplete.');
    process.exitCode = 1;
    interruption.abort();
  };
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    await reach(command, (subject) => work(subject, interruption.signal));
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}

/** Works with the country A that the options name; without one, with the running simulator or a temporary one. */
async function reach(command: Command, work: (subject: Subject) => Promise<void>): Promise<void> {
  const options = command.opts<ProbeOptions>();
  const { countryA = 'DE', countryAUrl } = options;
  const profiles = new Profiles(options.profiles);
  const { url, endpoints, smp } = profiles.country(countryA);
  const gateway = countryAUrl ?? url ?? endpoints ?? smp;
  // A configuration file's `url` is for other commands, once the user names both a gateway and its patient.
  const named = options.countryAControlUrl ?? (gateway && options.patient ? undefined : options.url);
  if (gateway && named === undefined) return work(await subjectOf(options, profiles));

  const onControlPort = async (control: Client, temporary?: Simulator): Promise<void> =>
    work(await subjectOf(options, profiles, control, temporary));
  await onTarget(command, named, onControlPort, { countryA, profiles: options.profiles });
}

async function subjectOf(
  options: ProbeOptions,
  profiles: Profiles,
  control?: Client,
  temporary?: Simulator,
): Promise<Subject> {
  const { country, patient: id, accessCode, prescriptionAccessCode = accessCode } = options;
  if (id === undefined && prescriptionAccessCode) throw new InputError('an access code goes with --patient');
  const clock = new SimulatedClock();
  const countryA = control ? await countryOf(control, options.countryA) : (options.countryA ?? 'DE');
  // Assertions have to be valid on the clock of a simulator that a scenario has moved.
  if (control) clock.setOffset((await control.clock()).offsetMs);

  const profile = profiles.country(countryA);
  const { homeCommunityId = profile.homeCommunityId, patientRoot: root = profile.patientId.root } = options;
  const smp = control ? `${control.url.replace(/\/$/, '')}/smp` : profile.smp;
  profiles.countries.set(countryA, { ...profile, homeCommunityId, smp, patientId: { ...profile.patientId, root } });

  const pki = temporary?.pki ?? (await usersPki(options));
  const probe = {
    country,
    countryA,
    url: options.countryAUrl,
    pki,
    profiles,
    clock,
    timeoutMs: options.timeout * SECOND,
  };
  const name = `country A (${countryA}) at ${await originOf(probe, control)}, called as ${country}`;
  const accessCodes = { 'patient-summary': accessCode, prescription: prescriptionAccessCode };
  return { probe, name, control, patient: id === undefined ? undefined : { id, accessCodes } };
}

async function countryOf(control: Client, expected: string | undefined): Promise<string> {
  const { countryA } = await control.json<{ countryA: string }>('GET', '/health');
  if (expected === undefined || expected === countryA) return countryA;
  throw new InputError(`--country-a is ${expected}, but the simulator at ${control.url} stands for ${countryA}`);
}

/** Certificates generated now would be ones that no gateway trusts, so the folder has to be there. */
async function usersPki({ certs: folder = 'certs', trust, country }: ProbeOptions): Promise<Pki> {
  if (!existsSync(join(folder, 'ca.pem'))) {
    throw new InputError(
      `there is no ${join(folder, 'ca.pem')}; name certificates that country A trusts with --certs ` +
        "(a simulator's own folder, or one that `ncpeh-sim certs` generates)",
    );
  }
  const pki = await Pki.open({ folder, trust });
  await Promise.all([pki.credential(country, 'tls'), pki.credential(country, 'seal')]);
  return pki;
}

async function originOf(probe: Probe, control: Client | undefined): Promise<string> {
  const gateway = embeddedCountryB(probe);
  try {
    return (await gateway.options.directory.endpoint(gateway.countryA(probe), ITI_55)).origin;
  } catch (error) {
    if (!control || !(error instanceof UnavailableError)) throw error;
    throw new InputError(`${messageOf(error)}; does --certs name the folder that this simulator uses?`);
  }
}
