import type { PrescriptionView } from '../../national/de/erezept/routes.ts';
import type { PatientView } from '../../national/patient-routes.ts';
import type { StoredPrescriptionView } from '../../national/prescription-view.ts';
import type { ProductView } from '../../products/routes.ts';
import { type Content, el } from '../../xml/build.ts';
import { ifAny } from '../api.ts';
import { button, command, type HtmlForm, post } from '../html/form.ts';
import { aside, card, code, empty, row, type TableColumn, table } from '../html/widgets.ts';
import type { Action, PageCall } from '../page.ts';
import { accessActions, accessView, PRESCRIPTION_ACCESS } from './access.ts';
import { prescribedMedicine, prescriptionState, STORED_COLUMNS, substitutionField } from './prescriptions.ts';
import { patientRoute, prescriptionRoute } from './routes.ts';

export async function germanPrescriptionsView(call: PageCall, patient: PatientView): Promise<Content> {
  const { api, form } = call;
  const [prescriptions, products] = await Promise.all([
    ifAny(api.get<(PrescriptionView | StoredPrescriptionView)[]>(`${patientRoute(call)}/prescriptions`)),
    api.get<(ProductView & { id: string })[]>('/api/products?country=DE'),
  ]);
  if (!prescriptions) return card('Prescriptions', empty('This country A has no prescription service.'));
  const known = products.map(({ id, name }) => el('option', { value: id.replace(/^\D+/, '') }, name));
  const issued = prescriptions.filter((one) => 'euMarked' in one);
  const verbatim = prescriptions.filter((one): one is StoredPrescriptionView => !('euMarked' in one));
  return card(
    'Prescriptions',
    table(issued, COLUMNS, verbatim.length === 0 && 'Nothing has been prescribed.'),
    table(verbatim, STORED_COLUMNS),
    prescriptionForm(form),
    el('datalist', { id: 'products' }, known),
    el('h3', 'Access from abroad'),
    await accessView(call, patient, PRESCRIPTION_ACCESS),
  );
}

const COLUMNS: readonly TableColumn<PrescriptionView>[] = [
  ['Medicine', (one) => prescribedMedicine(one, one.part && `part ${one.part.number} of ${one.part.of}`)],
  ['Id', ({ id, validUntil }) => [code(id), aside(`valid until ${validUntil}`)], 'tight'],
  ['State', prescriptionState],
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

function prescriptionForm(form: HtmlForm): Content {
  return post(
    'prescribe',
    row(
      form.input('pzn', 'PZN', { required: '', list: 'products' }),
      form.input('name', 'Name', { placeholder: 'if not in the catalogue' }),
      form.input('dosage', 'Dosage'),
      substitutionField(form),
      button('Prescribe'),
    ),
  );
}

function onPrescription(method: string, body?: object): Action {
  return async (call) => {
    await call.api.json(method, prescriptionRoute(call), body);
  };
}

export const GERMAN_PRESCRIPTION_ACTIONS: Readonly<Record<string, Action>> = {
  ...accessActions(PRESCRIPTION_ACCESS),
  async prescribe(call) {
    const substitutionAllowed = call.form.value('substitution') !== 'forbidden';
    const order = { ...call.form.values('pzn', 'name', 'dosage'), substitutionAllowed };
    await call.api.json('POST', `${patientRoute(call)}/prescriptions`, order);
  },
  mark: onPrescription('PATCH', { euMarked: true }),
  unmark: onPrescription('PATCH', { euMarked: false }),
};
