import type { Router } from 'express';
import { countryName } from '../base/countries.ts';
import { EVIDENCE_PAGE } from './audit/evidence.ts';
import { AUDIT_PAGES } from './audit/pages.ts';
import { CONTROLS_PAGE } from './controls.ts';
import { DOCUMENT_PAGES } from './exchanges/documents.ts';
import { EXCHANGE_PAGE } from './exchanges/exchange.ts';
import { exchangeListPage } from './exchanges/list.ts';
import type { SiteCountries } from './page.ts';
import { PATIENT_LIST_PAGE } from './patients/list.ts';
import { PATIENT_PAGE } from './patients/patient.ts';
import { SHEET_PAGE } from './patients/sheet.ts';
import { PERFORMANCE_PAGES } from './performance.ts';
import { portalPages } from './portal/pages.ts';
import type { Portal } from './portal/portal.ts';
import { servePages } from './serve.ts';
import { VALIDATE_PAGE } from './validate.ts';

interface Site extends SiteCountries {
  readonly role: 'both' | 'a' | 'b';
  readonly token?: string;
  /** Absent where no country B runs. */
  readonly portal?: Portal;
}

/** The inspector and the portal. */
export function siteRouter({ role, token, home, profiles, portal }: Site): Router {
  const gateways = { both: 'Countries A and B', a: 'Only country A', b: 'Only country B' }[role];
  const running = `${gateways} · home: ${countryName(home.code)}`;
  const pages = [
    exchangeListPage(portal !== undefined),
    EXCHANGE_PAGE,
    ...DOCUMENT_PAGES,
    EVIDENCE_PAGE,
    ...AUDIT_PAGES,
    ...portalPages(portal),
    PATIENT_LIST_PAGE,
    PATIENT_PAGE,
    SHEET_PAGE,
    CONTROLS_PAGE,
    ...PERFORMANCE_PAGES,
    VALIDATE_PAGE,
  ];
  return servePages(pages, { token, running, home, profiles });
}
