import type { Country } from '../../profiles/country.ts';
import { path } from '../api.ts';
import type { PageCall } from '../page.ts';

/** Begins the path of a page that each country has. Without it, the page is the home country's. */
export const OF_COUNTRY = '{/countries/:country}';

export function countryOfPage({ param, home, profiles }: PageCall): Country {
  return profiles.country(param('country') || home.code);
}

export function countryUrl({ home }: PageCall, code: string, page: string): string {
  return (code === home.code ? '' : path`/countries/${code}`) + page;
}

/** The page of a country's patients, or of one of them. */
export function patientsUrl(call: PageCall, code: string, id?: string): string {
  return countryUrl(call, code, id ? path`/patients/${id}` : '/patients');
}

/** The API's route for a country's patients, or for one of them. */
export function patientApi(code: string, id?: string): string {
  return path`/api/countries/${code}/patients` + (id ? path`/${id}` : '');
}

/** The API's route for the patient of a page. */
export function patientRoute(call: PageCall): string {
  return patientApi(countryOfPage(call).code, call.param('id'));
}

/** The API's route for the prescription that a command is about. */
export function prescriptionRoute(call: PageCall): string {
  return path`/api/countries/${countryOfPage(call).code}/prescriptions/${call.form.required('target')}`;
}
