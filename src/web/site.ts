import type { Router } from 'express';
import { countryName } from '../base/countries.ts';
import { EVIDENCE_PAGE } from './audit/evidence.ts';
import { AUDIT_PAGES } from './audit/pages.ts';
import { CONFORMANCE_PAGE } from './conformance.ts';
import { CONTROLS_PAGE } from './controls.ts';
import { DOCUMENT_PAGES } from './exchanges/documents.ts';
import { EXCHANGE_PAGE } from './exchanges/exchange.ts';
import { exchangeListPage } from './exchanges/list.ts';
import type { Page, SiteCountries } from './page.ts';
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

function inspectorPages(hasPortal: boolean): Page[] {
  const exchanges = [exchangeListPage(hasPortal), EXCHANGE_PAGE, ...DOCUMENT_PAGES];
  return [...exchanges, CONFORMANCE_PAGE, ...AUDIT_PAGES, CONTROLS_PAGE, VALIDATE_PAGE];
}

/** The inspector and the portal. */
export function siteRouter({ role, token, home, profiles, portal }: Site): Router {
  const gateways = { both: 'Countries A and B', a: 'Only country A', b: 'Only country B' }[role];
  const running = `${gateways} · home: ${countryName(home.code)}`;
  const pages = [
    ...inspectorPages(portal !== undefined),
    EVIDENCE_PAGE,
    ...portalPages(portal),
    PATIENT_LIST_PAGE,
    PATIENT_PAGE,
    SHEET_PAGE,
    ...PERFORMANCE_PAGES,
  ];
  return servePages(pages, { token, running, home, profiles });
}

/** A proxy has no patients and sends nothing of its own. */
export function proxySiteRouter({ to, ...site }: Omit<Site, 'role'> & { readonly to: URL }): Router {
  return servePages(inspectorPages(false), { ...site, running: `Proxy to ${to.host}` });
}
