/**
 * The elements of the R5 types that the PhPID service takes, in the order that XML needs; `!` marks a required one.
 * Their types come from fhirpath.js, whose model has neither order nor lower bounds.
 */
export const R5_ELEMENTS: Readonly<Record<string, string>> = {
  Task: `identifier instantiatesCanonical instantiatesUri basedOn groupIdentifier partOf status! statusReason
    businessStatus intent! priority doNotPerform code description focus for encounter requestedPeriod
    executionPeriod authoredOn lastModified requester requestedPerformer owner performer location reason
    insurance note relevantHistory restriction input output`,
  'Task.performer': 'function actor!',
  'Task.restriction': 'repetitions period recipient',
  'Task.input': 'type! value[x]!',
  'Task.output': 'type! value[x]!',
  MedicinalProductDefinition: `identifier type domain version status statusDate description combinedPharmaceuticalDoseForm route indication
    legalStatusOfSupply additionalMonitoringIndicator specialMeasures pediatricUseIndicator classification
    marketingStatus packagedMedicinalProduct comprisedOf ingredient impurity attachedDocument masterFile contact
    clinicalTrial code name! crossReference operation characteristic`,
  'MedicinalProductDefinition.contact': 'type contact!',
  'MedicinalProductDefinition.name': 'productName! type part usage',
  'MedicinalProductDefinition.name.part': 'part! type!',
  'MedicinalProductDefinition.name.usage': 'country! jurisdiction language!',
  'MedicinalProductDefinition.crossReference': 'product! type',
  'MedicinalProductDefinition.operation': 'type effectiveDate organization confidentialityIndicator',
  'MedicinalProductDefinition.characteristic': 'type! value[x]',
  Ingredient: 'identifier status! for role! function group allergenicIndicator comment manufacturer substance!',
  'Ingredient.manufacturer': 'role manufacturer!',
  'Ingredient.substance': 'code! strength',
  'Ingredient.substance.strength': `presentation[x] textPresentation concentration[x] textConcentration basis measurementPoint country
    referenceStrength`,
  'Ingredient.substance.strength.referenceStrength': 'substance! strength[x]! measurementPoint country',
  Organization: 'identifier active type name alias description contact partOf endpoint qualification',
  'Organization.qualification': 'identifier code! period issuer',
  RegulatedAuthorization: `identifier subject type description region status statusDate validityPeriod indication intendedUse basis
    holder regulator attachedDocument case`,
  'RegulatedAuthorization.case': 'identifier type status date[x] application',
  Subscription: `identifier name status! topic! contact end managingEntity reason filterBy channelType! endpoint parameter
    heartbeatPeriod timeout contentType content maxCount`,
  'Subscription.filterBy': 'resourceType filterParameter! comparator modifier value!',
  'Subscription.parameter': 'name! value!',
  Meta: 'versionId lastUpdated source profile security tag',
  Narrative: 'status! div!',
  Identifier: 'use type system value period assigner',
  Reference: 'reference type identifier display',
  CodeableReference: 'concept reference',
  CodeableConcept: 'coding text',
  Period: 'start end',
  Annotation: 'author[x] time text!',
  MarketingStatus: 'modifierExtension country jurisdiction status! dateRange restoreDate',
  Coding: 'system version code display userSelected',
  Quantity: 'value comparator unit system code',
  Attachment: 'contentType language data url size hash title creation height width frames duration pages',
  Ratio: 'numerator denominator',
  RatioRange: 'lowNumerator highNumerator denominator',
  ExtendedContactDetail: 'purpose name telecom address organization period',
  ContactPoint: 'system value use rank period',
  Extension: 'url! value[x]',
  HumanName: 'use text family given prefix suffix period',
  Address: 'use type text line city district state postalCode country period',
};
