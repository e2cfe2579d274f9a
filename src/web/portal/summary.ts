import { ORCD_KINDS } from '../../documents/orcd.ts';
import { entryAt } from '../../gateway/initiating/flow/levels.ts';
import { loincClass } from '../../ihe/xds/codes.ts';
import type { DocumentEntry } from '../../ihe/xds/document-entry.ts';
import { button, post } from '../html/form.ts';
import type { View } from '../html/layout.ts';
import { card, empty, row, type TableColumn, table } from '../html/widgets.ts';
import { size } from '../html/words.ts';
import type { PageCall } from '../page.ts';
import { isPdf, openButton, titleOf, translatedViewer } from './documents.ts';
import { dateOf, visitView } from './frame.ts';
import type { Portal } from './portal.ts';
import type { PortalVisit } from './visit.ts';

export const ORIGINAL_CLASSES = Object.values(ORCD_KINDS).map(({ classCode }) => loincClass(classCode));

export function codedSummary({ listed, portalRole }: PortalVisit): DocumentEntry | undefined {
  return listed && entryAt(3, listed, portalRole.service);
}

export function summaryView(portal: Portal, call: PageCall, visit: PortalVisit): View {
  const coded = codedSummary(visit);
  const isHeld = coded && portal.visits.document(visit, coded);
  return visitView(
    portal,
    visit,
    'Patient Summary',
    row(
      visit.listed?.entries.filter(isPdf).map((entry) => openButton('Open the PDF', entry)),
      post('listOriginals', button('List original documents', { class: 'small' })),
      !isHeld && post('confirm', button('Ask for the summary again', { class: 'small' })),
    ),
    visit.originals && card('Original documents', table(visit.originals.entries, ORIGINALS, visit.originals.whenEmpty)),
    isHeld
      ? translatedViewer(portal, call, visit, coded)
      : empty(visit.listed?.entries.length ? 'No coded summary has arrived.' : visit.listed?.whenEmpty),
  );
}

const ORIGINALS: readonly TableColumn<DocumentEntry>[] = [
  ['Title', titleOf],
  ['Kind', ({ classCode }) => classCode?.display],
  ['Created', ({ creationTime }) => dateOf(creationTime), 'tight'],
  ['Size', (entry) => entry.size !== undefined && size(entry.size), 'number'],
  ['Actions', (entry) => openButton('Open', entry), 'tight'],
];
