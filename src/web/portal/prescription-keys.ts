/** The prescription id and PIN that some countries ask for once the patient is identified. */

import { NotFoundError } from '../../base/errors.ts';
import { type PrescriptionKeys, prescriptionKeys } from '../../gateway/initiating/flow/mask.ts';
import { ApiError } from '../../http/control-port.ts';
import type { StoredPrescriptionView } from '../../national/prescription-view.ts';
import { type Content, el } from '../../xml/build.ts';
import { orError } from '../api.ts';
import { button, type HtmlForm } from '../html/form.ts';
import { aside, row } from '../html/widgets.ts';
import { dotted } from '../html/words.ts';
import type { PageCall } from '../page.ts';
import { patientApi } from '../patients/routes.ts';
import { maskInput } from './mask-form.ts';
import type { PortalVisit } from './visit.ts';

export function keyFields(form: HtmlForm, { origin, keys }: PortalVisit, ...beside: Content[]): Content {
  const inputs = origin.mask.documentFields.map((field) =>
    maskInput(form, field.key, field, { value: keys[field.key], size: 24 }),
  );
  return row(inputs, beside);
}

async function demoPrescriptions(
  { api }: PageCall,
  { origin: { mask, demoId } }: PortalVisit,
): Promise<StoredPrescriptionView[]> {
  if (!demoId || mask.documentFields.length === 0) return [];
  const all = await orError(api.get<StoredPrescriptionView[]>(`${patientApi(mask.country, demoId)}/prescriptions`));
  return all instanceof ApiError ? [] : all.filter(({ offeredAbroad }) => offeredAbroad);
}

export async function demoKeys(call: PageCall, visit: PortalVisit): Promise<Content> {
  const buttons = (await demoPrescriptions(call, visit)).map(({ id, pin, product }) =>
    button([product.name ?? id, ' ', aside(dotted(id, pin && `PIN ${pin}`))], {
      name: 'demo',
      value: id,
      formnovalidate: '',
    }),
  );
  return (
    buttons.length > 0 && [aside('Or take what the demo patient hands over:'), el('div', { class: 'choices' }, buttons)]
  );
}

export async function enteredKeys(call: PageCall, visit: PortalVisit): Promise<PrescriptionKeys> {
  const demo = call.form.value('demo');
  if (!demo) return prescriptionKeys(visit.origin.mask, call.form.values('prescriptionId', 'pin'));
  const chosen = (await demoPrescriptions(call, visit)).find(({ id }) => id === demo);
  if (!chosen) throw new NotFoundError(`the demo patient has no open prescription ${demo}`);
  return prescriptionKeys(visit.origin.mask, { prescriptionId: chosen.id, pin: chosen.pin });
}
