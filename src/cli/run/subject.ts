import type { Command } from 'commander';
import { SECOND, SimulatedClock } from '../../base/clock.ts';
import { InputError, messageOf, UnavailableError } from '../../base/errors.ts';
import type { Client } from '../../client/client.ts';
import { embeddedCountryB, type Probe, type Subject } from '../../client/probe/probe.ts';
import { healthOf } from '../../http/health.ts';
import type { SearchMask } from '../../ihe/smp/search-mask.ts';
import { ITI_55 } from '../../ihe/transactions.ts';
import { completeCountry } from '../../profiles/country.ts';
import type { CountryView } from '../../profiles/country-view.ts';
import { Profiles } from '../../profiles/profiles.ts';
import { searchMaskOf } from '../../profiles/search-mask.ts';
import type { Simulator } from '../../simulator/simulator.ts';
import { maskWithRoot, namedPatient } from '../patient-options.ts';
import type { ProbeOptions } from '../probe-options.ts';
import { onTarget } from '../target.ts';
import { usersPki } from './users-pki.ts';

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
  // A running simulator may know a country that these profiles lack.
  const { url, endpoints, smp } = profiles.countries.get(countryA) ?? {};
  const gateway = countryAUrl ?? url ?? endpoints ?? smp;
  // A configuration file's `url` is for other commands, once the user names both a gateway and its patient.
  const named =
    options.countryAControlUrl ?? (gateway && (options.patient ?? options.patientIds) ? undefined : options.url);
  if (gateway && named === undefined) return work(await subjectOf(command, profiles));

  const onControlPort = async (control: Client, temporary?: Simulator): Promise<void> =>
    work(await subjectOf(command, profiles, control, temporary));
  await onTarget(command, named, onControlPort, { countryA, profiles: options.profiles });
}

async function subjectOf(
  command: Command,
  profiles: Profiles,
  control?: Client,
  temporary?: Simulator,
): Promise<Subject> {
  const options = command.opts<ProbeOptions>();
  const { country, patientRoot } = options;
  const clock = new SimulatedClock();
  const network = (await control?.countries()) ?? [];
  for (const { code, homeCommunityId } of network) {
    if (!profiles.countries.has(code)) profiles.countries.set(code, completeCountry(code, { homeCommunityId }));
  }
  // Refuses a caller that nobody knows, before its certificates are missed.
  profiles.country(country);
  const served = control && (await countryOf(control, network, options.countryA));
  const countryA = served?.code ?? options.countryA ?? 'DE';
  // Assertions have to be valid on the clock of a simulator that a scenario has moved.
  if (control) clock.setOffset((await control.clock()).offsetMs);

  const profile = profiles.country(countryA);
  profiles.countries.set(countryA, {
    ...profile,
    homeCommunityId: options.homeCommunityId ?? served?.homeCommunityId ?? profile.homeCommunityId,
    offers: [...(served?.services ?? profile.offers)],
    smp: control ? `${control.url.replace(/\/$/, '')}/smp` : profile.smp,
  });

  const pki = temporary?.pki ?? (await usersPki(options));
  const route = {
    country,
    countryA,
    url: options.countryAUrl,
    pki,
    profiles,
    clock,
    timeoutMs: options.timeout * SECOND,
  };
  const name = `country A (${countryA}) at ${await originOf(route, control)}, called as ${country}`;
  const mask = maskWithRoot(await maskOf(route), patientRoot);
  const patient = namedPatient(command, options, mask, profile.patientId.root);
  return { probe: { ...route, mask }, name, control, patient };
}

/** The wanted country as the simulator has it; by default its home country. */
async function countryOf(
  control: Client,
  network: readonly CountryView[],
  wanted: string | undefined,
): Promise<Partial<CountryView>> {
  const { countryA: home } = await healthOf(control);
  const code = wanted ?? home;
  const view = network.find((country) => country.code === code);
  if (view?.hosted) return view;
  if (code === home) return { code };
  throw new InputError(`--country-a is ${code}, but the simulator at ${control.url} does not host it; see --countries`);
}

/** An SMP need not publish a mask. */
async function maskOf(route: Omit<Probe, 'mask'>): Promise<SearchMask> {
  const gateway = embeddedCountryB(route);
  const country = gateway.countryA(route);
  try {
    return await gateway.options.directory.searchMask(country);
  } catch (error) {
    if (!(error instanceof UnavailableError)) throw error;
    console.error(`Warning: ${messageOf(error)}; the profile's search mask is used.`);
    return searchMaskOf(country);
  }
}

async function originOf(probe: Omit<Probe, 'mask'>, control: Client | undefined): Promise<string> {
  const gateway = embeddedCountryB(probe);
  try {
    return (await gateway.options.directory.endpoint(gateway.countryA(probe), ITI_55)).origin;
  } catch (error) {
    if (!control || !(error instanceof UnavailableError)) throw error;
    throw new InputError(`${messageOf(error)}; does --certs name the folder that this simulator uses?`);
  }
}
