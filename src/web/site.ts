import type { Router } from 'express';
import { countryName } from '../base/countries.ts';
import type { Country } from '../profiles/country.ts';
import { CONTROLS_PAGE } from './controls.ts';
import { DOCUMENT_PAGES } from './exchanges/documents.ts';
import { EXCHANGE_PAGE } from './exchanges/exchange.ts';
import { exchangeListPage } from './exchanges/list.ts';
import { PATIENT_LIST_PAGE } from './patients/list.ts';
import { patientPage } from './patients/patient.ts';
import { PERFORMANCE_PAGES } from './performance.ts';
import { portalPages } from './portal/pages.ts';
import type { Portal } from './portal/portal.ts';
import { servePages } from './serve.ts';
import { VALIDATE_PAGE } from './validate.ts';

interface Site {
  readonly role: 'both' | 'a' | 'b';
  readonly token?: string;
  /** The country that A stands for. */
  readonly home: Country;
  /** Absent where no country B runs. */
  readonly portal?: Portal;
}

/** The inspector and the portal. */
export function siteRouter({ role, token, home, portal }: Site): Router {
  const countryA = `country A (${countryName(home.code)})`;
  const running = { both: `Country B and ${countryA}`, a: `Only ${countryA}`, b: `Country B, asking ${countryA}` }[
    role
  ];
  const pages = [
    exchangeListPage(portal !== undefined),
    EXCHANGE_PAGE,
    ...DOCUMENT_PAGES,
    ...portalPages(portal),
    PATIENT_LIST_PAGE,
    patientPage(home.patientId.accessCode),
    CONTROLS_PAGE,
    ...PERFORMANCE_PAGES,
    VALIDATE_PAGE,
  ];
  return servePages(pages, { token, running });
}
