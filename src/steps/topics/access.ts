import { countryName } from '../../base/countries.ts';
import { InputError } from '../../base/errors.ts';
import type { Topic } from '../step.ts';
import type { World } from '../world.ts';
import { driversOf } from './records.ts';

/** Hands an access code to the professionals of a country. */
export function handOver(world: World, country: string, accessCode: string): void {
  world.accessCodes.set(country, accessCode);
  world.values.set('accessCode', accessCode);
}

function enter(world: World, patient: World['choices']['patient']): void {
  world.choices.patient = { ...world.choices.patient, ...patient };
}

export const ACCESS: Topic = {
  title: 'Access',
  steps: [
    {
      en: 'the patient grants {country} access',
      de: 'der/die Patient(in) erteilt {country} Zugriff',
      doc: "Entitles the country for one hour in the patient's app, and hands the access code to its professionals.",
      run: async (world, country: string) => handOver(world, country, await driversOf(world).grant(country)),
    },
    {
      en: 'the patient revokes the access',
      de: 'der/die Patient(in) widerruft den Zugriff',
      doc: 'Ends the entitlement. The professional keeps the code.',
      run: (world) => driversOf(world).revoke(),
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
      run: (world, accessCode: string) => enter(world, { accessCode }),
    },
    {
      en: 'the doctor/pharmacist enters the access code meant for {country}',
      de: 'der/die Arzt/Ärztin/Apotheker/Apothekerin gibt den Zugriffscode für {country} ein',
      doc: "Later requests carry another country's code.",
      run(world, country: string) {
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
