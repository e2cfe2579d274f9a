import type { PrescriptionView } from '../../national/de/erezept/routes.ts';
import type { Grant } from '../../national/de/grant.ts';
import type { ProductView } from '../../products/routes.ts';
import { type Content, el } from '../../xml/build.ts';
import { ifAny, path } from '../api.ts';
import { button, command, type Form, post } from '../html/form.ts';
import { aside, badge, type Column, card, code, empty, row, table } from '../html/widgets.ts';
import { country, dotted } from '../html/words.ts';
import type { Action, PageCall } from '../page.ts';
import { accessActions, accessView, PRESCRIPTION_ACCESS, patientRoute } from './access.ts';

export async function prescriptionsView(call: PageCall): Promise<Content> {
  const { api, form } = call;
  const [prescriptions, grant, products] = await Promise.all([
    ifAny(api.get<PrescriptionView[]>(`${patientRoute(call)}/prescriptions`)),
    ifAny(api.get<Grant>(`${patientRoute(call)}/${PRESCRIPTION_ACCESS.route}`)),
    api.get<(ProductView & { id: string })[]>('/api/products?country=DE'),
  ]);
  if (!prescriptions) return card('Prescriptions', empty('This country A has no prescription service.'));
  const known = products.map(({ id, name }) => el('option', { value: id.replace(/^\D+/, '') }, name));
  return card(
    'Prescriptions',
    table(prescriptions, COLUMNS, 'Nothing has been prescribed.'),
    prescriptionForm(form),
    el('datalist', { id: 'products' }, known),
    el('h3', 'Access from abroad'),
    accessView(form, PRESCRIPTION_ACCESS, grant),
  );
}

const COLUMNS: readonly Column<PrescriptionView>[] = [
  [
    'Medicine',
    ({ product, dosage, part, substitutionAllowed }) => [
      product.name,
      !substitutionAllowed && [' ', badge('warn', 'no substitution')],
      aside(dotted(dosage, part && `part ${part.number} of ${part.of}`)),
    ],
  ],
  ['Id', ({ id, validUntil }) => [code(id), aside(`valid until ${validUntil}`)], 'tight'],
  [
    'State',
    ({ status, dispensation, whyNotOffered }) => [
      badge(status === 'ready' ? 'good' : 'plain', status),
      aside(
        dispensation
          ? dotted(
              `dispensed as ${dispensation.productName ?? 'an unnamed product'}`,
              `packs: ${dispensation.packages ?? 'not known'}`,
              country(dispensation.country),
            )
          : whyNotOffered,
      ),
    ],
  ],
  [
    'Actions',
    ({ id, status, euMarked }) =>
      status === 'ready' &&
      row(
        euMarked ? command('unmark', 'Hide from the EU', id, id) : command('mark', 'Offer in the EU', id, id),
        command('cancel', 'Cancel', id, id),
      ),
    'tight',
  ],
];

function prescriptionForm(form: Form): Content {
  return post(
    'prescribe',
    row(
      form.input('pzn', 'PZN', { required: '', list: 'products' }),
      form.input('name', 'Name', { placeholder: 'if not in the catalogue' }),
      form.input('dosage', 'Dosage'),
      form.select('substitution', 'Substitution', [
        ['allowed', 'Allowed'],
        ['forbidden', 'Forbidden'],
      ]),
      button('Prescribe'),
    ),
  );
}

function onPrescription(method: string, body?: object): Action {
  return async ({ api, form }) => {
    await api.json(method, path`/api/prescriptions/${form.required('target')}`, body);
  };
}

export const PRESCRIPTION_ACTIONS: Readonly<Record<string, Action>> = {
  ...accessActions(PRESCRIPTION_ACCESS),
  async prescribe(call) {
    const substitutionAllowed = call.form.value('substitution') !== 'forbidden';
    const order = { ...call.form.values('pzn', 'name', 'dosage'), substitutionAllowed };
    await call.api.json('POST', `${patientRoute(call)}/prescriptions`, order);
  },
  mark: onPrescription('PATCH', { euMarked: true }),
  unmark: onPrescription('PATCH', { euMarked: false }),
  cancel: onPrescription('DELETE'),
};
