import { type Country, fitsFormat, furtherIdSchemes } from './country.ts';
import type { SeedPatient } from './patient.ts';

/**
 * A bundled demo patient, without what a user's profile of the country rules out. An id or a PIN that goes is picked
 * anew; a patient whose own id does not fit goes altogether.
 */
export function fittedDemoPatient(patient: SeedPatient, country: Country): SeedPatient | undefined {
  const { patientId, returnedRoot, offers, prescriptionId = { format: '.+' }, pin } = country;
  const { details } = patient;
  if (!fitsFormat(patientId, details.id)) return undefined;
  const fitting = (scheme: { format: string } | undefined, value: string | undefined): string | undefined =>
    scheme && value !== undefined && fitsFormat(scheme, value) ? value : undefined;
  const ids = Object.entries(details.ids ?? {}).filter(([root, value]) => {
    const scheme = furtherIdSchemes(country).find((one) => one.root === root);
    return scheme ? fitsFormat(scheme, value) : root === returnedRoot;
  });
  return {
    ...patient,
    details: { ...details, ids: ids.length > 0 ? Object.fromEntries(ids) : undefined },
    prescriptions: (offers.includes('prescription') ? patient.prescriptions : []).map((order) => ({
      ...order,
      id: fitting(prescriptionId, order.id),
      pin: fitting(pin, order.pin),
    })),
  };
}
