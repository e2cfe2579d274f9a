import { countryName } from '../../base/countries.ts';
import { InputError } from '../../base/errors.ts';
import { LASTING_MINUTES } from '../../profiles/patient.ts';
import type { ServiceName } from '../../profiles/values.ts';
import { isGerman, requireGerman } from '../country-a.ts';
import { choice, type Topic } from '../step.ts';
import type { World } from '../world.ts';
import { driversOf } from './records.ts';

/** Hands an access code to the professionals of a country. */
export function handOver(world: World, country: string, accessCode: string): void {
  world.accessCodes.set(country, accessCode);
  world.values.set('accessCode', accessCode);
}

/** Where there are no access codes, the patient's consent opens the record. */
export async function consentFor(world: World, country: string): Promise<void> {
  await world.client.grant(world.patient.id, country);
  world.country ??= country;
}

async function grant(world: World, country: string): Promise<void> {
  if (!isGerman(world.countryA)) return consentFor(world, country);
  handOver(world, country, await driversOf(world).grant(country));
}

async function grantLasting(world: World, country: string, accessCode: string): Promise<void> {
  requireCodes(world);
  const { client, patient } = world;
  const terms = { accessCode, minutes: LASTING_MINUTES };
  await client.grant(patient.id, country, terms);
  await client.prescriptions.grant(patient.id, country, terms);
  world.onEnd(() => client.prescriptions.revoke(patient.id));
  handOver(world, country, accessCode);
}

function requireCodes({ countryA }: World): void {
  requireGerman(countryA, 'an access code', 'the patient consents');
}

function requireConsents({ countryA }: World): void {
  if (!isGerman(countryA)) return;
  throw new InputError(
    'in Germany, access codes stand in for consent; use "the patient grants ... access" or "the patient revokes the access"',
  );
}

function setConsent(world: World, consent: boolean): Promise<unknown> {
  requireConsents(world);
  return world.client.updatePatient(world.patient.id, { consent, optOut: [] });
}

export async function optOutOf(world: World, service: ServiceName): Promise<void> {
  requireConsents(world);
  const { client, patient } = world;
  const { optOut = [] } = await client.patient(patient.id);
  await client.updatePatient(patient.id, { optOut: [...new Set([...optOut, service])] });
}

function enter(world: World, patient: World['choices']['patient']): void {
  world.choices.patient = { ...world.choices.patient, ...patient };
}

export const ACCESS: Topic = {
  title: 'Access and consent',
  parameters: [
    choice<ServiceName>('service', {
      'the summary': 'patient-summary',
      prescriptions: 'prescription',
      'original documents': 'original-document',
      'die Patientenkurzakte': 'patient-summary',
      Rezepte: 'prescription',
      Originaldokumente: 'original-document',
    }),
  ],
  steps: [
    {
      en: 'the patient grants {country} access',
      de: 'der/die Patient(in) erteilt {country} Zugriff',
      doc: "Entitles the country for one hour in the patient's app, and hands the access code to its professionals. Outside Germany, the patient consents.",
      run: grant,
    },
    {
      en: 'the patient grants {country} lasting access with the code {string}',
      de: 'der/die Patient(in) erteilt {country} dauerhaft Zugriff mit dem Code {string}',
      doc: 'Germany only: opens the ePA and the prescriptions for ten years, with these six letters or digits.',
      run: grantLasting,
    },
    {
      en: 'the patient revokes the access',
      de: 'der/die Patient(in) widerruft den Zugriff',
      doc: 'Ends the entitlement. The professional keeps the code. Outside Germany, the patient withdraws consent.',
      run: (world) => (isGerman(world.countryA) ? driversOf(world).revoke() : setConsent(world, false)),
    },
    {
      en: 'the patient consents',
      de: 'der/die Patient(in) willigt ein',
      doc: 'Outside Germany: to all services, as a new patient has done already.',
      run: (world) => setConsent(world, true),
    },
    {
      en: 'the patient does not consent',
      de: 'der/die Patient(in) willigt nicht ein',
      doc: 'Outside Germany: to any service. In a country with opt-out, the patient is still identified.',
      run: (world) => setConsent(world, false),
    },
    {
      en: 'the patient opts out of {service}',
      de: 'der/die Patient(in) widerspricht dem Zugriff auf {service}',
      doc: 'Outside Germany: closes this service, and leaves the others as they are.',
      run: optOutOf,
    },
    {
      en: 'a doctor in {country}',
      de: 'ein(e) Arzt/Ärztin in {country}',
      doc: 'Sets country B and its default professional. Without this step, the country first granted access asks.',
      run(world, country: string) {
        world.country = country;
        world.choices = { ...world.choices, ida: undefined, trc: undefined };
      },
    },
    {
      en: 'the doctor/pharmacist enters the access code {string}',
      de: 'der/die Arzt/Ärztin/Apotheker/Apothekerin gibt den Zugriffscode {string} ein',
      doc: 'Later requests carry this code in place of the one that was handed over.',
      run(world, accessCode: string) {
        requireCodes(world);
        enter(world, { accessCode });
      },
    },
    {
      en: 'the doctor/pharmacist enters the access code meant for {country}',
      de: 'der/die Arzt/Ärztin/Apotheker/Apothekerin gibt den Zugriffscode für {country} ein',
      doc: "Later requests carry another country's code.",
      run(world, country: string) {
        requireCodes(world);
        const accessCode = world.accessCodes.get(country);
        if (!accessCode) throw new InputError(`the patient has not granted ${countryName(country)} access`);
        enter(world, { accessCode });
      },
    },
    {
      en: 'the doctor/pharmacist enters the KVNR {string}',
      de: 'der/die Arzt/Ärztin/Apotheker/Apothekerin gibt die KVNR {string} ein',
      doc: "Later requests carry this id in place of the patient's.",
      run: (world, id: string) => enter(world, { id }),
    },
  ],
};
