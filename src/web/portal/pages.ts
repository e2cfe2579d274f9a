import { el } from '../../xml/build.ts';
import { empty } from '../html/widgets.ts';
import type { Page } from '../page.ts';
import { confirmationView } from './confirmation.ts';
import { dispensationPage } from './dispensation.ts';
import { documentPages, isPdf, opening } from './documents.ts';
import { MASK_PICTURE_PAGE } from './mask-form.ts';
import type { Portal } from './portal.ts';
import { enteredKeys } from './prescription-keys.ts';
import { prescriptionsView } from './prescriptions.ts';
import { receptionPage } from './reception.ts';
import { CLINIC, PHARMACY, PORTAL_ROLES } from './roles.ts';
import { sentDispensationsPage } from './sent-dispensations.ts';
import { codedSummary, ORIGINAL_CLASSES, summaryView } from './summary.ts';

export function portalPages(portal: Portal | undefined): Page[] {
  if (!portal) return [ABSENT_PAGE];
  return [
    ...PORTAL_ROLES.map((portalRole) => receptionPage(portal, portalRole)),
    MASK_PICTURE_PAGE,
    visitPage(portal),
    dispensationPage(portal),
    sentDispensationsPage(portal),
    ...documentPages(portal),
  ];
}

const ABSENT_PAGE: Page = {
  path: '/portal{/*rest}',
  section: 'Portal',
  view: async () => ({
    title: 'Portal',
    content: empty(
      el('strong', 'The portal belongs to country B'),
      "This process runs only country A. Open country B's control port, or start the simulator with --role both.",
    ),
  }),
};

function visitPage(portal: Portal): Page {
  return {
    path: '/portal/visits/:visit',
    section: 'Portal',
    async view(call) {
      const visit = portal.visits.of(call);
      if (!visit.listed) return confirmationView(portal, call, visit);
      return visit.portalRole === CLINIC ? summaryView(portal, call, visit) : prescriptionsView(portal, call, visit);
    },
    actions: {
      async confirm(call) {
        const visit = portal.visits.of(call);
        visit.listed = await portal.list(
          call.api,
          visit,
          [visit.portalRole.documentClass],
          await enteredKeys(call, visit),
        );
        const summary = visit.portalRole === CLINIC && codedSummary(visit);
        if (summary) await portal.retrieve(call.api, visit, summary);
      },
      async listOriginals(call) {
        const visit = portal.visits.of(call);
        visit.originals = await portal.list(call.api, visit, ORIGINAL_CLASSES);
      },
      open: opening(portal, (visit, entry) =>
        visit.urlOf(visit.portalRole === PHARMACY && !isPdf(entry) ? 'prescriptions' : 'documents', entry),
      ),
    },
  };
}
