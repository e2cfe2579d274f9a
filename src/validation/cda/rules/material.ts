import { SYSTEM } from '../../../documents/model/code-systems.ts';
import {
  all,
  attribute,
  type Check,
  each,
  has,
  isEmptyNull,
  isNull,
  must,
  optionalAttribute,
  type Rule,
  should,
  tag,
  text,
  when,
  where,
} from '../../../xml/checks.ts';
import type { XmlElement } from '../../../xml/element.ts';
import { breach } from '../../../xml/finding.ts';
import { NUMBER } from '../../../xml/forms.ts';
import { NS } from '../../../xml/namespaces.ts';
import { entity, quantity, UNIT } from '../datatypes.ts';
import type { EhdsiCda } from '../document.ts';
import { ehdsi, templated } from '../templates.ts';
import { coded, displayed, VALUE_SETS } from '../value-sets.ts';

/** A null passes elsewhere, but a prescription or dispensation without a medicine is of no use to anyone. */
const namesMedicine: Check = (holder) =>
  isEmptyNull(holder) ? breach(holder, `Name the medicine in ${tag(holder)}; a nullFlavor alone is not enough.`) : [];

const describedProduct: Check = has(
  templated('manufacturedProduct', ehdsi('3.29')),
  '1..1 R',
  has(
    templated('manufacturedMaterial', ehdsi('3.30')),
    '1..1 R',
    has('name', '1..1 R', text()),
    has('pharm:formCode', '1..1 R'),
    has('pharm:asContent', '1..1 M'),
  ),
);

/** What a prescription or a dispensation needs beyond the rules that all materials share. */
export const product: Check = all(namesMedicine, describedProduct);

function materials(cda: EhdsiCda): XmlElement[] {
  return [ehdsi('3.30'), ehdsi('3.32')].flatMap((id) => cda.withTemplate('manufacturedMaterial', id));
}

/** The `asContent` elements from the innermost package outwards. */
function layersOf(content: XmlElement): XmlElement[] {
  return content
    .findAll('pharm:asContent')
    .flatMap((layer) => [layer, ...layer.findAll('containerPackagedProduct').flatMap(layersOf)]);
}

const layers = (cda: EhdsiCda): XmlElement[] => materials(cda).flatMap(layersOf);

/** From a code system of the country's choice. */
const nationalCode = all(
  when((code) => !code.find('hl7:originalText'), attribute('code'), attribute('codeSystem')),
  displayed,
);

const GTIN = '1.3.160';

const productCode = must(
  (code) => code.attr('codeSystem') !== SYSTEM.atc && code.attr('codeSystem') !== GTIN,
  'Use a national product code or an MPID here: an ATC code goes in <pharm:asSpecializedKind>, a package code on the package.',
);

const currentExtension: Check = (material) => {
  const outdated = material.children.find(({ namespace }) => namespace === NS.epsos);
  return outdated
    ? breach(outdated, `Move the product details from the namespace ${NS.epsos} to ${NS.pharm}.`, 'warning')
    : [];
};

const PACK_SIZE = /(?<![\d.,])\d+ ?(x ?\d|(st|stk|stück|pcs|tabs?|tabl|tablets|caps|capsules)\b)|\bN[123]$/i;

const packageName: Check = (material) =>
  material
    .findAll('pharm:asContent/containerPackagedProduct/name')
    .filter((name) => name.text !== '' && name.text === material.value('name'))
    .flatMap((name) =>
      breach(name, 'Describe the whole package here, with strength, form and size, not the brand alone.'),
    );

const THIRD_LAYER = Array(3).fill('pharm:asContent/containerPackagedProduct').join('/');

const specialisation = where('pharm:asSpecializedKind', 'of class GRIC', (kind) => kind.attr('classCode') === 'GRIC');

export const MATERIAL_RULES: readonly Rule<EhdsiCda>[] = [
  {
    id: 'CDA-33',
    on: materials,
    checks: [entity('MMAT'), has('code', '0..1', productCode, nationalCode), currentExtension],
  },
  {
    id: 'CDA-34',
    on: materials,
    checks: [
      has(
        'name',
        '0..1',
        should(
          must(
            (name) => !PACK_SIZE.test(name.text),
            'Keep <name> to the brand name; the pack size goes in <pharm:asContent>.',
          ),
        ),
      ),
      has('pharm:desc', '0..1', text()),
      has('pharm:formCode', '0..1', coded(VALUE_SETS.edqm)),
    ],
  },
  {
    id: 'CDA-35',
    on: layers,
    checks: [
      attribute('classCode', 'CONT'),
      has('pharm:quantity', '1..1 M', attribute('value', NUMBER)),
      has(
        'pharm:containerPackagedProduct',
        '1..1 R',
        entity('CONT'),
        has('pharm:code', '0..1', nationalCode),
        has('pharm:formCode', '1..1 R', coded(VALUE_SETS.edqm)),
      ),
    ],
  },
  {
    id: 'CDA-36',
    on: materials,
    checks: [
      has('pharm:asContent', '0..1'),
      each(
        THIRD_LAYER,
        must(
          (outermost) => !outermost.find('asContent'),
          'Describe at most three package layers; remove the <pharm:asContent> in this one.',
        ),
      ),
      should(packageName),
    ],
  },
  {
    id: 'CDA-36',
    on: (cda) => layers(cda).flatMap((layer) => layer.findAll('containerPackagedProduct')),
    checks: [
      should(
        must(
          (pack) => !pack.value('code/@code') || !pack.find('asContent') || pack.descendants('code').length > 1,
          'Move the package code to the deepest <pharm:containerPackagedProduct>, which is the outermost package.',
        ),
      ),
    ],
  },
  {
    id: 'CDA-37',
    on: (cda) => [
      ...layers(cda).flatMap((layer) => layer.findAll('quantity')),
      ...materials(cda).flatMap((material) => material.findAll('pharm:ingredient/quantity/hl7:denominator')),
    ],
    checks: [optionalAttribute('unit', UNIT)],
  },
  {
    id: 'CDA-38',
    on: materials,
    checks: [
      has(
        specialisation,
        '0..1',
        has(
          'pharm:generalizedMaterialKind',
          '1..1 R',
          entity('MMAT'),
          has('pharm:code', '1..1 R', coded(VALUE_SETS.atc)),
          when((kind) => kind.findAll('code').some((code) => !isNull(code)), should(has('pharm:name', '0..0'))),
        ),
      ),
    ],
  },
  {
    id: 'CDA-39',
    on: (cda) => materials(cda).flatMap((material) => material.findAll('pharm:ingredient')),
    checks: [
      attribute('classCode', 'ACTI'),
      has(
        'pharm:quantity',
        '1..1 M',
        has('hl7:numerator', '1..1 M', quantity),
        has('hl7:denominator', '1..1 M', attribute('value', NUMBER), attribute('unit')),
      ),
      has(
        'pharm:ingredientSubstance',
        '1..1 R',
        entity('MMAT'),
        has('pharm:code', '1..1 R', coded(VALUE_SETS.substance)),
      ),
    ],
  },
];
