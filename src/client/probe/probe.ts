import type { Clock } from '../../base/clock.ts';
import { Faults } from '../../exchange/faults.ts';
import { Directory } from '../../gateway/initiating/directory.ts';
import { CountryB } from '../../gateway/initiating/gateway.ts';
import { SmpClient } from '../../gateway/initiating/smp-client.ts';
import type { SearchMask } from '../../ihe/smp/search-mask.ts';
import { PRESCRIPTION_ID_READERS } from '../../national/de/prescriptions/document-ids.ts';
import type { Pki } from '../../pki/pki.ts';
import type { Profiles } from '../../profiles/profiles.ts';
import type { Client } from '../client.ts';
import type { TestPatient } from './search.ts';

/** Which country A to call, and as whom. */
export interface Probe {
  /** Country B. */
  readonly country: string;
  readonly countryA: string;
  /** Outranks the endpoints in country A's profile. */
  readonly url?: string;
  /** From country A's SMP or its profile. */
  readonly mask: SearchMask;
  readonly pki: Pki;
  readonly profiles: Profiles;
  readonly clock: Clock;
  readonly timeoutMs: number;
}

/** The country A to call. */
export interface Subject {
  readonly probe: Probe;
  /** In words, for the reports. */
  readonly name: string;
  /** Its control port, if it is ours. */
  readonly control?: Client;
  /** The patient that the user has named. */
  readonly patient?: TestPatient;
}

/** A country B without a control port or a journal. Close it after use. */
export function embeddedCountryB(
  probe: Omit<Probe, 'mask'>,
  record: CountryB['options']['record'] = () => {},
): CountryB {
  const smp = new SmpClient(probe.pki.trust, probe.clock);
  const directory = new Directory({ country: probe.countryA, givenUrl: probe.url }, smp);
  return new CountryB({ ...probe, directory, faults: new Faults(), prescriptionIds: PRESCRIPTION_ID_READERS, record });
}
