import { readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { euCountryCode } from '../base/countries.ts';
import { InputError, messageOf } from '../base/errors.ts';
import { onFile, packagePath, readFile } from '../base/files.ts';
import { readYaml } from '../base/yaml.ts';
import {
  type CountryProfile,
  type IdaProfile,
  type PatientIdScheme,
  type PatientProfile,
  profileFile,
  type TrcProfile,
} from './schema.ts';

export const DEFAULT_IDA = 'idaDefault';
export const DEFAULT_TRC = 'trcDefault';

export type Country = CountryProfile & { readonly patientId: PatientIdScheme };
export type SeedPatient = Omit<PatientProfile, 'summary'> & { readonly summary?: Buffer };

/** The bundled profiles, overlaid by the user's: a country key by key, everything else name by name. */
export class Profiles {
  readonly countries = new Map<string, Country>();
  readonly ida = new Map<string, IdaProfile>();
  readonly trc = new Map<string, TrcProfile>();
  readonly patients = new Map<string, SeedPatient>();

  constructor(folder?: string) {
    const folders = [packagePath('profiles'), ...(folder === undefined ? [] : [folder])];
    const references = folders.flatMap(yamlFiles).flatMap((file) => this.#add(file));
    const dangling = references.find(({ name }) => !this.ida.has(name));
    if (dangling) throw new InputError(`${dangling.at}: there is no IdA profile "${dangling.name}"`);
  }

  country(codeOrName: string): Country {
    const country = this.countries.get(euCountryCode(codeOrName) ?? '');
    if (!country) throw new InputError(`"${codeOrName}" is not one of the 27 EU countries`);
    return country;
  }

  /** `idaDefault` is the calling country's own professional, unless a profile has that very name. */
  findIda(name: string, country: string): IdaProfile | undefined {
    const standIn = name === DEFAULT_IDA ? (this.country(country).professional ?? `ida${country}`) : name;
    return this.ida.get(name) ?? this.ida.get(standIn);
  }

  /** Returns the IdA profiles that the file refers to, since a later file may define them. */
  #add(file: string): { name: string; at: string }[] {
    const { data, locate } = readYaml(file, profileFile);
    const references = [];
    for (const [key, given] of Object.entries(data.countries)) {
      const code = euCountryCode(key);
      if (!code) throw new InputError(`${locate(['countries', key])}: "${key}" is not one of the 27 EU countries`);
      const merged = { ...this.countries.get(code), ...given, code } as CountryProfile;
      const usual = { root: `${merged.homeCommunityId}.1`, label: 'Patient id', format: '.+', accessCode: false };
      this.countries.set(code, { patientId: usual, ...merged });
      if (given.professional)
        references.push({ name: given.professional, at: locate(['countries', key, 'professional']) });
    }
    for (const [name, profile] of Object.entries(data.ida)) this.ida.set(name, profile);
    for (const [name, profile] of Object.entries(data.trc)) this.trc.set(name, profile);
    const listed = new Set<string>();
    data.patients.forEach(({ summary, ...patient }, index) => {
      if (listed.has(patient.id)) {
        throw new InputError(`${locate(['patients', index])}: the patient ${patient.id} is listed twice`);
      }
      listed.add(patient.id);
      try {
        const content = summary === undefined ? undefined : readFile(resolve(dirname(file), summary));
        this.patients.set(patient.id, { ...patient, summary: content });
      } catch (error) {
        throw new InputError(`${locate(['patients', index, 'summary'])}: ${messageOf(error)}`);
      }
    });
    return references;
  }
}

function yamlFiles(folder: string): string[] {
  const names = onFile('read', folder, () => readdirSync(folder)).filter((name) => /^[^.].*\.ya?ml$/i.test(name));
  return names.sort().map((name) => join(folder, name));
}

export function fitsFormat({ format }: PatientIdScheme, id: string): boolean {
  return new RegExp(`^(?:${format})$`).test(id);
}
