import { el, type XmlNode } from '../../xml/build.ts';
import { SYSTEM } from '../model/code-systems.ts';
import type { Party } from '../model/parties.ts';
import type { Remark } from '../model/remark.ts';
import { codeAttributes } from '../write/cda/coded.ts';
import { CdaContext } from '../write/cda/context.ts';
import { clinicalDocument, type Header } from '../write/cda/document.ts';
import { entryId, identifier, identifiers } from '../write/cda/identifiers.ts';
import { narrativeText } from '../write/cda/narrative.ts';
import { organisation, personName, reachableAt } from '../write/cda/parties.ts';
import { ccd, ehdsi, pcc, templateIds } from '../write/cda/templates.ts';
import { instant } from '../write/cda/values.ts';
import type { WriteOptions } from '../write/options.ts';
import { DISPENSATION_LOINC, type Dispensation } from './model.ts';
import { dispensationTable } from './narrative.ts';
import { manufacturedProduct, packageCount } from './write-product.ts';

const PHARMACISTS = '2262';

/** The eDispensation of something handed over now. The gateway in `options` is country B's. */
export function writeDispensation(
  dispensation: Dispensation,
  options: WriteOptions,
): { xml: string; remarks: Remark[] } {
  const context = new CdaContext(options, true);
  const { patient, pharmacist, prescriptionId } = dispensation;
  const header: Header = {
    template: ehdsi('1.2'),
    code: DISPENSATION_LOINC,
    title: 'eDispensation',
    patient,
    authors: [pharmacist],
    authored: options.now.toISOString(),
    profession: PHARMACISTS,
    legalAuthenticator: pharmacist,
    order: prescriptionId,
  };
  const section = el(
    'section',
    templateIds(ehdsi('2.2'), ccd('8')),
    entryId(context),
    el('code', codeAttributes({ system: SYSTEM.loinc, code: '60590-7', display: 'Medication dispensed' })),
    el('title', 'Medication dispensed'),
    narrativeText([dispensationTable(dispensation)], context),
    el('entry', { typeCode: 'COMP' }, supply(dispensation, context)),
  );
  const xml = clinicalDocument(header, el('structuredBody', el('component', section)), context);
  return { xml, remarks: context.remarks };
}

function supply(dispensation: Dispensation, context: CdaContext): XmlNode {
  const { product, packages, pharmacist, prescribed, prescriptionId, substituted } = dispensation;
  const item = el(
    'substanceAdministration',
    { classCode: 'SBADM', moodCode: 'INT' },
    identifier(prescribed.id ?? prescriptionId),
    el('consumable', { typeCode: 'CSM' }, manufacturedProduct(prescribed.product, context)),
  );
  const substitution = el(
    'act',
    { classCode: 'ACT', moodCode: 'EVN' },
    el('code', codeAttributes({ system: SYSTEM.actClass, code: 'SUBST', display: 'Substitution' })),
  );
  return el(
    'supply',
    { classCode: 'SPLY', moodCode: 'EVN' },
    templateIds(ehdsi('3.3'), pcc('4.7.3'), ccd('34')),
    entryId(context),
    packageCount(packages, context),
    el('product', manufacturedProduct(product, context)),
    performer(pharmacist, context.options.now),
    el('entryRelationship', { typeCode: 'REFR' }, item),
    substituted && el('entryRelationship', { typeCode: 'COMP' }, substitution),
  );
}

function performer(pharmacist: Party, now: Date): XmlNode {
  const entity = el(
    'assignedEntity',
    identifiers(pharmacist.ids),
    reachableAt(pharmacist),
    el('assignedPerson', personName(pharmacist.name)),
    organisation('representedOrganization', pharmacist.organisation),
  );
  return el('performer', { typeCode: 'PRF' }, instant('time', now), entity);
}
