import { countryName } from '../../base/countries.ts';
import { ConflictError, InputError } from '../../base/errors.ts';
import { randomOid } from '../../base/oid.ts';
import { fictionalDoctor } from '../../documents/generate/summary.ts';
import type { PrescribedItem } from '../../documents/prescription/model.ts';
import { writePrescription } from '../../documents/prescription/write-prescription.ts';
import { type Country, fitsFormat, repositoryOf } from '../../profiles/country.ts';
import type { PrescriptionOrder } from '../../profiles/patient.ts';
import { freePin, freePrescriptionId } from '../free-ids.ts';
import { recordTarget } from '../identity.ts';
import { gatewayOf } from '../listing.ts';
import { idText, type StoredPrescription } from '../prescriptions.ts';
import { cdaIdOf } from '../repository.ts';
import type { NationalRecords } from '../system.ts';
import { wireIdsOf } from './document-ids.ts';

/** Writes the prescription at level 3 and stores it. */
export function prescribe(records: NationalRecords, patientId: string, order: PrescriptionOrder): StoredPrescription {
  const { country, clock, terminology, catalogue, patients, documents, prescriptions } = records;
  const patient = recordTarget(patients.get(patientId), country);
  checkOrder(order, country);
  const id = order.id ?? freePrescriptionId(records);
  if (prescriptions.has(id)) throw new ConflictError(`the prescription ${id} exists already`);

  const [uniqueId, now, gateway] = [randomOid(), clock.now(), gatewayOf(country)];
  const ids = wireIdsOf(country, patientId, { uniqueId, kind: 'prescription' }, now);
  const wireIds = [ids.level3Id, ids.level1Id].flatMap((one) => one ?? []);
  const cdaIds = wireIds.map((one) => cdaIdOf(one, country, 'prescription'));
  const [documentId = {}] = cdaIds;
  const source = { root: country.prescriptionId?.root ?? repositoryOf(country, 'prescription'), extension: id };
  const { code, name, strengthText, form, ingredients, pack, phpid, route } = catalogue.get(order.product);
  const item: PrescribedItem = {
    id: source,
    product: { code, name, strengthText, form, ingredients, pack, phpid },
    route,
    packages: String(order.packages),
    substitutionAllowed: order.substitutionAllowed,
    patientInstructions: order.dosage,
    pharmacistInstructions: order.note,
    intended: true,
    status: 'active',
    period: {},
    dosages: [],
    reasons: [],
  };
  const issuedAt = now.toISOString();
  const prescription = {
    id: documentId,
    source,
    issued: issuedAt,
    patient,
    prescriber: fictionalDoctor(gateway),
    item,
    narrative: [],
  };
  const content = Buffer.from(writePrescription(prescription, { gateway, now, documentId, terminology }).xml);
  const described = { kind: 'prescription', title: name, mediaType: 'text/xml', prescriptionId: id } as const;
  const references = [...new Set([...wireIds, ...[...cdaIds, source].map(idText)])];
  return records.database.transaction(() => {
    documents.add(patientId, { ...described, ...ids, uniqueId, createdAt: now, content });
    return prescriptions.save({
      id,
      patientId,
      pin: order.pin ?? freePin(country),
      status: 'ready',
      issuedAt,
      references,
      item,
    });
  });
}

function checkOrder({ id, pin }: PrescriptionOrder, country: Country): void {
  const name = countryName(country.code);
  if (!country.offers.includes('prescription')) throw new ConflictError(`${name} offers no prescriptions`);
  if (id !== undefined && country.prescriptionId && !fitsFormat(country.prescriptionId, id)) {
    throw new InputError(`id: a prescription id of ${name} has the form ${country.prescriptionId.format}`);
  }
  if (pin === undefined) return;
  if (!country.pin) throw new InputError(`pin: the prescriptions of ${name} have none`);
  if (!fitsFormat(country.pin, pin)) throw new InputError(`pin: a PIN of ${name} has the form ${country.pin.format}`);
}
