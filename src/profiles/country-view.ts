import type { Country } from './country.ts';
import type { ServiceName } from './values.ts';

/** A country A that can be asked, as `GET /api/countries` lists it. */
export interface CountryView extends Pick<Country, 'code' | 'homeCommunityId'> {
  readonly name: string;
  /** Its SOAP base, as `--country-a-url` takes it. Absent for an outside gateway that only its SMP or endpoints name. */
  readonly url?: string;
  readonly services: readonly ServiceName[];
  /** Whether this simulator answers for it, and so has its patients. */
  readonly hosted: boolean;
  readonly home: boolean;
  /** How its patients let another country in. */
  readonly access: 'access-code' | Country['consent'];
}
