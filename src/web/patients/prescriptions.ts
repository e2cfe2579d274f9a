import type { StoredPrescriptionView } from '../../national/prescription-view.ts';
import type { ProductView } from '../../products/routes.ts';
import type { Content } from '../../xml/build.ts';
import { button, type Choice, command, type HtmlForm, post } from '../html/form.ts';
import { aside, badge, card, code, row, type TableColumn, table } from '../html/widgets.ts';
import { country, dotted } from '../html/words.ts';
import type { Action, PageCall } from '../page.ts';
import { countryOfPage, patientRoute, prescriptionRoute } from './routes.ts';

export async function storedPrescriptionsView(call: PageCall): Promise<Content> {
  const { api, form } = call;
  const countryA = countryOfPage(call);
  const [prescriptions, catalogue] = await Promise.all([
    api.get<StoredPrescriptionView[]>(`${patientRoute(call)}/prescriptions`),
    api.get<(ProductView & { id: string; country: string })[]>('/api/products'),
  ]);
  const own = catalogue.filter((product) => product.country === countryA.code);
  const products = (own.length > 0 ? own : catalogue).map(({ id, name }): Choice => [id, dotted(name, id)]);
  const free = { class: 'mono', placeholder: 'a free one' };
  return card(
    'Prescriptions',
    table(prescriptions, STORED_COLUMNS, 'Nothing has been prescribed.'),
    post(
      'issue',
      row(
        form.select('product', 'Product', products),
        form.input('packages', 'Packs', { type: 'number', min: 1, max: 999, value: 1 }),
        form.input('dosage', 'Dosage', { size: 14 }),
        substitutionField(form),
        form.input('newId', 'Prescription id', free),
        countryA.pin && form.input('newPin', 'PIN', { ...free, size: 11 }),
        button('Prescribe'),
      ),
    ),
  );
}

export function substitutionField(form: HtmlForm): Content {
  return form.select('substitution', 'Substitution', [
    ['allowed', 'Allowed'],
    ['forbidden', 'Forbidden'],
  ]);
}

export function prescribedMedicine(
  { product, dosage, substitutionAllowed }: Pick<StoredPrescriptionView, 'product' | 'dosage' | 'substitutionAllowed'>,
  more?: string,
): Content {
  return [
    product.name ?? 'An unnamed product',
    substitutionAllowed === false && [' ', badge('warn', 'no substitution')],
    aside(dotted(dosage, more)),
  ];
}

export function prescriptionState({
  status,
  dispensation,
  whyNotOffered,
}: Pick<StoredPrescriptionView, 'status' | 'dispensation' | 'whyNotOffered'>): Content {
  const dispensed =
    dispensation &&
    dotted(
      `dispensed as ${dispensation.productName ?? 'an unnamed product'}`,
      `packs: ${dispensation.packages ?? 'not known'}`,
      country(dispensation.country),
    );
  return [badge(status === 'ready' ? 'good' : 'plain', status), aside(dispensed ?? whyNotOffered)];
}

export const STORED_COLUMNS: readonly TableColumn<StoredPrescriptionView>[] = [
  ['Medicine', (one) => prescribedMedicine(one)],
  ['Id', ({ id, pin }) => [code(id), pin && aside('PIN ', code(pin))]],
  ['State', prescriptionState],
  ['Actions', ({ id, status }) => status === 'ready' && command('cancel', 'Cancel', id, id), 'tight'],
];

export const PRESCRIPTION_ACTIONS: Readonly<Record<string, Action>> = {
  async issue(call) {
    const { form } = call;
    await call.api.json('POST', `${patientRoute(call)}/prescriptions`, {
      ...form.values('product', 'dosage'),
      packages: form.number('packages'),
      substitutionAllowed: form.value('substitution') !== 'forbidden',
      id: form.value('newId'),
      pin: form.value('newPin'),
    });
  },
  async cancel(call) {
    await call.api.json('DELETE', prescriptionRoute(call));
  },
};
