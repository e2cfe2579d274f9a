import { SYSTEM } from '../../documents/model/code-systems.ts';
import { STRENGTH_SCHEME } from '../../documents/prescription/model.ts';
import type { SentDispensationView } from '../../gateway/initiating/dispensation/routes.ts';
import type { DocumentEntry } from '../../ihe/xds/document-entry.ts';
import type { Content } from '../../xml/build.ts';
import { button, post } from '../html/form.ts';
import type { View } from '../html/layout.ts';
import { aside, badge, card, code, link, row, type TableColumn, table } from '../html/widgets.ts';
import { dotted } from '../html/words.ts';
import type { PageCall } from '../page.ts';
import { isPdf, openButton, titleOf } from './documents.ts';
import { dateOf, visitView } from './frame.ts';
import type { Portal } from './portal.ts';
import { demoKeys, keyFields } from './prescription-keys.ts';
import { doneNotice, sentBadge, sentIn } from './sent-dispensations.ts';
import type { PortalVisit } from './visit.ts';

export function medicineOf(entry: DocumentEntry): string {
  return entry.description ?? titleOf(entry);
}

export async function prescriptionsView(portal: Portal, call: PageCall, visit: PortalVisit): Promise<View> {
  const { api, form } = call;
  const sent = await sentIn(api, visit);
  const isReported = ({ uniqueId }: DocumentEntry): boolean => sent.has(uniqueId) && visit.reported.has(uniqueId);
  const listed = visit.listed?.entries ?? [];
  const idOf = ({ uniqueId }: DocumentEntry): string => portal.gateway.prescriptionOf(visit.call, uniqueId);
  // A dispensed prescription leaves country A's list, but stays here so that it can be taken back.
  const shown = [...visit.entries.values()].filter((entry) => listed.includes(entry) || isReported(entry));
  const belongs = (pdf: DocumentEntry, coded: DocumentEntry): boolean => idOf(pdf) === idOf(coded);
  const pdfOf = (entry: DocumentEntry): DocumentEntry | undefined =>
    shown.find((one) => isPdf(one) && belongs(one, entry));
  const rows = shown.filter((entry) => !isPdf(entry) || !shown.some((one) => !isPdf(one) && belongs(entry, one)));
  const actions = (entry: DocumentEntry): Content => {
    if (isReported(entry)) return link(visit.urlOf('prescriptions', entry), 'Show the dispensation');
    const pdf = pdfOf(entry);
    return row(
      !isPdf(entry) && openButton('Open', entry, medicineOf(entry)),
      pdf && openButton('PDF', pdf, medicineOf(entry)),
    );
  };
  const layout: TableColumn<DocumentEntry>[] = [
    ['Medicine', (entry) => [medicineOf(entry), aside(composition(entry))]],
    [
      'Prescribed',
      (entry) => [
        dateOf(entry.creationTime),
        aside(code(visit.keysOf.get(entry.uniqueId)?.prescriptionId ?? idOf(entry))),
      ],
    ],
    ['State', (entry) => state(entry, sent.get(entry.uniqueId))],
    ['Actions', actions, 'tight'],
  ];
  const needsKeys = visit.origin.mask.documentFields.length > 0;
  const list = table(rows, layout, visit.listed?.whenEmpty);
  return visitView(
    portal,
    visit,
    'Prescriptions',
    doneNotice(form.value('done')),
    card('Offered abroad', list, !needsKeys && post('confirm', button('Ask again', { class: 'small' }))),
    needsKeys &&
      card(
        'Another prescription',
        post('confirm', keyFields(form, visit, button('Ask again')), await demoKeys(call, visit)),
      ),
  );
}

function composition({ events }: DocumentEntry): string {
  const named = (scheme: string): string | undefined => events.find((event) => event.scheme === scheme)?.display;
  return dotted(named(SYSTEM.atc), named(STRENGTH_SCHEME), named(SYSTEM.edqm));
}

function state({ events }: DocumentEntry, sent: SentDispensationView | undefined): Content {
  if (sent) return sentBadge(sent);
  const isBanned = events.some((event) => event.scheme === SYSTEM.substitution && event.code === 'N');
  return [badge('good', 'open'), isBanned && [' ', badge('warn', 'no substitution')]];
}
