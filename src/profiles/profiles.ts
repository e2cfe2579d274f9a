import { readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { anyCountryCode } from '../base/countries.ts';
import { InputError, messageOf } from '../base/errors.ts';
import { onFile, packagePath, readFile } from '../base/files.ts';
import { readYaml, type YamlFile } from '../base/yaml.ts';
import { type Country, type CountryProfile, completeCountry, SEARCH_KEYS } from './country.ts';
import { fittedDemoPatient } from './demo-patient.ts';
import type { SeedPatient } from './patient.ts';
import { type IdaProfile, type ProfileFile, profileFile, type TrcProfile } from './schema.ts';
import type { ServiceName } from './values.ts';

export const DEFAULT_IDA = 'idaDefault';
export const DEFAULT_TRC = 'trcDefault';

/** A name that a file uses, and that a later file may define. */
interface Reference {
  readonly to: 'IdA profile' | 'country';
  readonly name: string;
  readonly at: string;
}

/** The bundled profiles, overlaid by the user's: a country key by key, everything else name by name. */
export class Profiles {
  readonly countries = new Map<string, Country>();
  readonly ida = new Map<string, IdaProfile>();
  readonly trc = new Map<string, TrcProfile>();
  readonly #given = new Map<string, CountryProfile & { at: string }>();
  readonly #patients: SeedPatient[] = [];
  #demoPatients: SeedPatient[] | undefined;

  constructor(folder?: string) {
    const folders = [packagePath('profiles'), ...(folder === undefined ? [] : [folder])];
    const references = folders.flatMap(yamlFiles).flatMap((file) => this.#add(file));
    this.#complete();
    const dangling = references.find(({ to, name }) => !(to === 'country' ? this.countries : this.ida).has(name));
    if (dangling) throw new InputError(`${dangling.at}: there is no ${dangling.to} "${dangling.name}"`);
  }

  country(codeOrName: string): Country {
    const country = this.countries.get(anyCountryCode(codeOrName) ?? '');
    if (!country) throw new InputError(`"${codeOrName}" is not a country of the network; a profile can add one`);
    return country;
  }

  /** `idaDefault` is the calling country's own professional, unless a profile has that very name. */
  findIda(name: string, country: string): IdaProfile | undefined {
    if (name !== DEFAULT_IDA || this.ida.has(name)) return this.ida.get(name);
    return this.ida.get(this.country(country).professional ?? `ida${country}`) ?? this.ida.get('idaDoctor');
  }

  /** What `caller` may ask of `countryA`. A caller's own `services` speak of the home country. */
  agreedServices(countryA: Country, caller: string, home: string): readonly ServiceName[] {
    const profile = this.countries.get(caller);
    if (!profile) return [];
    return (countryA.code === home ? profile.services : undefined) ?? countryA.agreements?.[caller] ?? countryA.offers;
  }

  /** Whether a file that is read at the start has a patient of this country. */
  hasOwnPatients(code: string, home: string): boolean {
    return this.#patients.some(({ country = home }) => country === code);
  }

  /** A patient without a country is the home country's. Of two with one id, the later counts. */
  patientsOf(country: Country, home: string): SeedPatient[] {
    const isNative = (patient: SeedPatient): boolean => (patient.country ?? home) === country.code;
    const bundled = country.patientId.accessCode ? [] : this.#demo().filter(isNative);
    const demo = bundled.flatMap((patient) => fittedDemoPatient(patient, country) ?? []);
    const all = [...demo, ...this.#patients.filter(isNative)];
    return [...new Map(all.map((patient) => [patient.details.id, patient])).values()];
  }

  /** Read when first needed, so that a start does not pay for countries that nobody asks. */
  #demo(): SeedPatient[] {
    const file = packagePath('profiles/demo/patients.yaml');
    this.#demoPatients ??= seedPatients(file, readYaml(file, profileFile));
    return this.#demoPatients;
  }

  #add(file: string): Reference[] {
    const yaml = readYaml(file, profileFile);
    const { data, locate } = yaml;
    const references: Reference[] = [];
    const refer = (to: Reference['to'], name: string | undefined, at: string): void => {
      if (name) references.push({ to, name, at });
    };
    for (const [key, given] of Object.entries(data.countries)) {
      const [code, at] = [anyCountryCode(key), locate(['countries', key])];
      if (!code) throw new InputError(`${at}: "${key}" is no country; to add one, give it a code of two letters`);
      const earlier = { ...this.#given.get(code) };
      if (given.patientId) for (const name of SEARCH_KEYS) delete earlier[name];
      this.#given.set(code, { ...earlier, ...given, at });
      refer('IdA profile', given.professional, locate(['countries', key, 'professional']));
      for (const partner of Object.keys(given.agreements ?? {})) refer('country', partner, at);
    }
    for (const kind of ['ida', 'trc'] as const) {
      for (const [name, { country }] of Object.entries(data[kind])) {
        if (country && !this.#given.has(country)) refer('country', country, locate([kind, name, 'country']));
      }
    }
    for (const [name, profile] of Object.entries(data.ida)) this.ida.set(name, profile);
    for (const [name, profile] of Object.entries(data.trc)) this.trc.set(name, profile);
    for (const patient of seedPatients(file, yaml)) {
      for (const code of [patient.country, patient.entitlement?.country]) refer('country', code, patient.at);
      this.#patients.push(patient);
    }
    return references;
  }

  #complete(): void {
    // A profile may ask for access codes without naming their roots.
    const accessCodeRoots = [...this.#given.values()].find((one) => one.accessCodeRoots)?.accessCodeRoots;
    for (const [code, { at, homeCommunityId, ...given }] of [...this.#given].sort(([a], [b]) => a.localeCompare(b))) {
      if (!homeCommunityId) throw new InputError(`${at}: ${code} is a new country, so it needs a homeCommunityId`);
      const usual = given.patientId?.accessCode ? { accessCodeRoots } : {};
      this.countries.set(code, completeCountry(code, { ...usual, ...given, homeCommunityId }));
    }
  }
}

function seedPatients(file: string, { data, locate }: YamlFile<ProfileFile>): SeedPatient[] {
  const listed = new Set<string>();
  return data.patients.map(({ country, summary, documents, prescriptions, entitlement, ...details }, index) => {
    const at = locate(['patients', index]);
    if (listed.has(`${country} ${details.id}`))
      throw new InputError(`${at}: the patient ${details.id} is listed twice`);
    listed.add(`${country} ${details.id}`);
    const read = (name: string, ...path: PropertyKey[]): Buffer => {
      try {
        return readFile(resolve(dirname(file), name));
      } catch (error) {
        throw new InputError(`${locate(['patients', index, ...path])}: ${messageOf(error)}`);
      }
    };
    return {
      country,
      details,
      prescriptions,
      entitlement,
      at,
      summary: typeof summary === 'string' ? read(summary, 'summary') : summary,
      documents: documents.map(({ file: name, ...options }, n) => ({
        ...options,
        content: read(name, 'documents', n),
      })),
    };
  });
}

function yamlFiles(folder: string): string[] {
  const names = onFile('read', folder, () => readdirSync(folder)).filter((name) => /^[^.].*\.ya?ml$/i.test(name));
  return names.sort().map((name) => join(folder, name));
}
