import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError, messageOf } from '../../base/errors.ts';
import { readFile } from '../../base/files.ts';
import { readYaml, type YamlFile } from '../../base/yaml.ts';
import { type PatientDetails, RECORD_SYSTEMS } from '../../profiles/patient.ts';
import { type TestDataFile, type TestName, testDataFile } from './schema.ts';

export type TestDataPatient = Pick<PatientDetails, 'id' | 'name' | 'birthDate' | 'recordSystem'>;

export interface TestProfessional {
  readonly country: string;
  /** The names of the assertion profiles; absent for the country's usual ones. */
  readonly ida?: string;
  readonly trc?: string;
}

/** Where Maven would find a `classpath:` file, seen from the test data or from the folder above it. */
const CLASS_PATH = ['.', 'src/test/resources', 'src/main/resources', '../src/test/resources', '../src/main/resources'];

/** Patients, professionals and ePKA templates, from a file in the layout of gematik's testdata.yaml. */
export class TestData {
  readonly #data: TestDataFile;
  readonly #locate: YamlFile<TestDataFile>['locate'];

  constructor(readonly file: string) {
    ({ data: this.#data, locate: this.#locate } = readYaml(file, testDataFile));
    const { practitioners, profiles } = this.#data;
    practitioners.eu.forEach(({ profileName }, index) => {
      if (profileName === undefined || Object.hasOwn(profiles, profileName)) return;
      const at = this.#locate(['practitioners', 'eu', index, 'profileName']);
      throw new InputError(`${at}: "${profileName}" is not one of the profiles in this file`);
    });
  }

  /** By KVNR or by name, with or without the titles. */
  findPatient(wanted: string): TestDataPatient | undefined {
    const { patients, recordsystems } = this.#data;
    const found = patients.find(({ kvnr, name }) => isOneOf(wanted, [kvnr, ...spellings(name)]));
    if (!found) return undefined;
    const { kvnr: id, name, birthDate = found.birthdate } = found;
    const recordSystem = RECORD_SYSTEMS.find((system) => recordsystems[system]?.includes(id)) ?? 'ibm';
    return { id, name: this.#nameOf(name), birthDate, recordSystem };
  }

  patient(wanted: string): TestDataPatient {
    const names = this.#data.patients.map(({ name }) => `${name.givenNames} ${name.lastNames}`);
    return this.findPatient(wanted) ?? this.#lacks('patient', wanted, names);
  }

  /** By name or by profile name. */
  professional(wanted: string): TestProfessional {
    const { practitioners, profiles } = this.#data;
    const names = practitioners.eu.map(({ name }) => name);
    const { countryName: country, profileName = 'default' } =
      practitioners.eu.find(({ name, profileName }) => isOneOf(wanted, [name, profileName ?? name])) ??
      this.#lacks('EU practitioner', wanted, names);
    return { country, ida: profiles[profileName]?.idaProfileName, trc: profiles[profileName]?.trcProfileName };
  }

  template(name: string): Buffer {
    const { templates } = this.#data.epka;
    const given = Object.hasOwn(templates, name) ? templates[name] : undefined;
    if (given === undefined) this.#lacks('ePKA template', name, Object.keys(templates));
    const path = given.replace(/^classpath:\/?|^file:/, '');
    const places = CLASS_PATH.map((folder) => resolve(dirname(this.file), folder, path));
    try {
      return readFile(places.find((place) => existsSync(place)) ?? resolve(dirname(this.file), path));
    } catch (error) {
      throw new InputError(`${this.#locate(['epka', 'templates', name])}: ${messageOf(error)}`);
    }
  }

  /** `titles` mixes academic titles with words such as "Gräfin", which `config.names.prefixes` tells apart. */
  #nameOf({ titles = '', givenNames, lastNames }: TestName): TestDataPatient['name'] {
    const words = titles.split(/\s+/);
    const split = words.findIndex((word) => this.#data.config.names.prefixes.includes(word));
    const [title, prefix] = split < 0 ? [titles] : [words.slice(0, split).join(' '), words.slice(split).join(' ')];
    return { title: title || undefined, prefix, given: givenNames.split(/\s+/), family: lastNames };
  }

  #lacks(what: string, wanted: string, known: readonly string[]): never {
    throw new InputError(`${this.file} has no ${what} "${wanted}"; it has ${known.join(', ') || 'none'}`);
  }
}

function spellings({ titles = '', givenNames, lastNames }: TestName): string[] {
  return [`${givenNames} ${lastNames}`, `${titles} ${givenNames} ${lastNames}`];
}

function isOneOf(wanted: string, candidates: readonly string[]): boolean {
  const plain = (text: string): string => text.normalize().trim().replace(/\s+/g, ' ').toLowerCase();
  return candidates.some((candidate) => plain(candidate) === plain(wanted));
}
