import { UserError } from '../../base/errors.ts';
import type {
  ProposalView,
  SentDispensationView,
  SubmissionView,
} from '../../gateway/initiating/dispensation/routes.ts';
import { withQuery } from '../../http/control-port.ts';
import type { DocumentEntry } from '../../ihe/xds/document-entry.ts';
import type { EquivalentsView, ProductView } from '../../products/routes.ts';
import { type Content, el } from '../../xml/build.ts';
import { button, type HtmlForm, post, primary } from '../html/form.ts';
import { aside, badge, card, empty, flag, link, notice, row } from '../html/widgets.ts';
import { dotted, sentence } from '../html/words.ts';
import type { Page, PageCall } from '../page.ts';
import { translatedViewer } from './documents.ts';
import { visitView } from './frame.ts';
import type { Portal } from './portal.ts';
import { medicineOf } from './prescriptions.ts';
import { refusal } from './refusal.ts';
import { sentIn } from './sent-dispensations.ts';
import type { PortalVisit, ShownList } from './visit.ts';

type OfferedMatch = EquivalentsView['matches'][number];

/** One prescription at the pharmacist's desk: choose a product and dispense it, or take that back. */
export function dispensationPage(portal: Portal): Page {
  const subject = (call: PageCall): [PortalVisit, DocumentEntry] => {
    const visit = portal.visits.of(call);
    return [visit, visit.entry(call.param('document'))];
  };
  const submit = async (call: PageCall, operation: string, more?: object): Promise<void> => {
    const [visit, entry] = subject(call);
    const { patient, ida, trc, nextOfKin } = visit.callFor(entry);
    const body = {
      ...naming(visit, entry),
      accessCode: patient.accessCode,
      idaProfile: ida?.profile,
      nextOfKin,
      ...trc,
      ...more,
    };
    visit.reported.add(entry.uniqueId);
    const send = (): Promise<SubmissionView> => call.api.json('POST', `/api/pharmacy/${operation}`, body);
    const answer = await portal.explainingSilence(call.api, visit.call, send);
    visit.steps.push({ id: answer.correlationId, transaction: 'ITI-41', outcome: answer.outcome });
    if (answer.outcome !== 'success') throw await refusal(call.api, answer.correlationId, answer.cause);
  };
  return {
    path: '/portal/visits/:visit/prescriptions/:document',
    section: 'Portal',
    async view(call) {
      const [visit, entry] = subject(call);
      const sent = (await sentIn(call.api, visit)).get(entry.uniqueId);
      const choice = sent?.state !== 'accepted' && choiceView(call.form, await proposalFor(call, visit, entry));
      const portalRole = [sent && sentView(sent), choice];
      const back = row(link(visit.url, '← All prescriptions'));
      return visitView(
        portal,
        visit,
        medicineOf(entry),
        back,
        portalRole,
        translatedViewer(portal, call, visit, entry),
      );
    },
    actions: {
      dispense: (call) =>
        submit(call, 'dispense', { productId: call.form.value('productId'), packages: call.form.number('packages') }),
      repeat: (call) => submit(call, 'repeat'),
      async discard(call) {
        const [visit, entry] = subject(call);
        await submit(call, 'discard');
        visit.listed = await portal
          .list(call.api, visit, [visit.portalRole.documentClass], visit.keysOf.get(entry.uniqueId))
          .catch(noList);
        return withQuery(visit.url, { done: 'discard' });
      },
    },
  };
}

/** The discard is done, whatever becomes of the list. Germany, for one, refuses to give an empty list. */
function noList(error: unknown): ShownList {
  if (!(error instanceof UserError)) throw error;
  return { entries: [], transformations: [], whenEmpty: `Country A gives no list: ${error.message}` };
}

function naming({ call }: PortalVisit, entry: DocumentEntry): Record<string, string | undefined> {
  return {
    country: call.country,
    countryA: call.countryA,
    patientId: call.patient.id,
    patientIdRoot: call.patient.root,
    documentId: entry.uniqueId,
  };
}

function proposalFor({ api }: PageCall, visit: PortalVisit, entry: DocumentEntry): Promise<ProposalView> {
  return api.get(withQuery('/api/pharmacy/equivalents', naming(visit, entry)));
}

function sentView({ state, productName = 'an unnamed product', substituted, packages }: SentDispensationView): Content {
  const what = `${productName}${substituted ? ', as a substitute' : ''}. Packs: ${packages ?? 'not known'}.`;
  const discard = post('discard', button('Discard the dispensation'));
  if (state === 'accepted') {
    return notice('good', el('h2', 'Dispensed'), el('p', `Country A has recorded ${what}`), discard);
  }
  const isReport = state === 'unconfirmed';
  return notice(
    'warn',
    el('h2', 'Not confirmed'),
    el('p', `No answer has said whether country A has ${isReport ? 'recorded' : 'discarded'} ${what}`),
    row(isReport && post('repeat', button('Repeat the report')), discard),
  );
}

function choiceView(form: HtmlForm, proposal: ProposalView): Content {
  const { product, matches, barred, substitutionAllowed, packages, pharmacistInstructions, warnings = [] } = proposal;
  const chosen = form.verbatim('productId') ?? matches[0]?.product.id ?? '';
  const option = (value: string, usable: boolean, ...content: Content[]): Content => {
    const state = { checked: flag(value === chosen), disabled: flag(!usable) };
    return el(
      'label',
      { class: 'option' },
      el('input', { type: 'radio', name: 'productId', value, ...state }),
      el('span', content),
    );
  };
  return card(
    'What do you hand over?',
    !substitutionAllowed && notice('warn', 'The prescriber forbids substitution.'),
    pharmacistInstructions && notice('info', `Note from the prescriber: ${pharmacistInstructions}`),
    warnings.map((warning) => notice('warn', sentence(warning))),
    matches.length + barred.length === 0 && empty('The catalogue has no equivalent in your country.'),
    post(
      'dispense',
      el(
        'div',
        { role: 'radiogroup', 'aria-label': 'Product' },
        matches.map((match) =>
          option(match.product.id, true, matchView(match, match.substitute && badge('info', 'substitute'))),
        ),
        option('', true, productLines(product, badge('plain', 'as prescribed'))),
        barred.map((match) =>
          option(match.product.id, false, matchView(match, badge('bad', 'ruled out by the prescriber'))),
        ),
      ),
      row(
        form.input('packages', 'Packs', { type: 'number', min: 1, required: '', value: packages }),
        primary('Dispense'),
      ),
    ),
  );
}

function productLines({ name, ingredients, form, packSize }: ProductView, mark: Content): Content {
  const substances = ingredients.map(({ substance, strength }) => [substance, strength].filter(Boolean).join(' '));
  return [el('strong', name), ' ', mark, aside(dotted(...substances, form, packSize && `pack of ${packSize}`))];
}

function matchView({ product, reasons, warnings }: OfferedMatch, mark: Content): Content {
  return [
    productLines(product, mark),
    reasons.map((reason) => el('span', { class: 'reason good' }, reason)),
    warnings.map((warning) => el('span', { class: 'reason warn' }, warning)),
  ];
}
