/** Checks a PhPID request by the guide's profile `Task-phpid-req`. */
import type { FhirNode } from '../../fhir/node.ts';
import { errorIssue, type OutcomeIssue } from '../../fhir/outcome.ts';
import { INPUT_TYPES, taskStatusNamed, umcCode } from './vocabulary.ts';

type InputResource = keyof typeof INPUT_TYPES;

function inputsFor(task: FhirNode, type: InputResource): FhirNode[] {
  return task.all('input').filter((input) => umcCode(input.get('type')) === INPUT_TYPES[type]);
}

function containedAt(task: FhirNode, input: FhirNode, type: InputResource): FhirNode | undefined {
  const address = input.value('valueReference.reference');
  return task.all('contained').find((one) => one.resourceType === type && `#${one.value('id')}` === address);
}

/** The contained resources that a Task names as its inputs of one type. */
export function inputResources(task: FhirNode, type: InputResource): FhirNode[] {
  return [...new Set(inputsFor(task, type).flatMap((input) => containedAt(task, input, type) ?? []))];
}

export function requestIssues(task: FhirNode): OutcomeIssue[] {
  const issues: OutcomeIssue[] = [];
  const demand = (holds: unknown, text: string, at: FhirNode, code = 'required'): void => {
    if (!holds) issues.push(errorIssue(code, text, at));
  };
  const at = (name: string): FhirNode => task.get(name) ?? task;
  demand(
    taskStatusNamed(task.value('status') ?? 'requested') === 'requested',
    'status must be "requested"',
    at('status'),
    'value',
  );
  demand((task.value('intent') ?? 'proposal') === 'proposal', 'intent must be "proposal"', at('intent'), 'value');
  demand(
    umcCode(task.get('code')) === 'phpid-request',
    "code must be phpid-request of WHO-UMC's task-request-code",
    at('code'),
    'value',
  );
  demand(!task.get('output'), 'a request has no output', at('output'), 'business-rule');
  const ids = task.all('contained').map((one) => one.value('id'));
  for (const [index, one] of task.all('contained').entries()) {
    demand(
      ids[index] && ids.indexOf(ids[index]) === index,
      `the contained ${one.resourceType} needs an id of its own`,
      one,
    );
  }

  for (const type of Object.keys(INPUT_TYPES) as InputResource[]) {
    const inputs = inputsFor(task, type);
    demand(inputs.length > 0, `an input of the type ${INPUT_TYPES[type]} is missing`, task);
    demand(
      type === 'Ingredient' || inputs.length < 2,
      `only one input may be of the type ${INPUT_TYPES[type]}`,
      inputs[1] ?? task,
      'business-rule',
    );
    for (const input of inputs) {
      demand(
        containedAt(task, input, type),
        `the input ${INPUT_TYPES[type]} must refer to a contained ${type}, as "#id"`,
        input,
        'value',
      );
    }
  }
  const ingredients = inputResources(task, 'Ingredient');
  for (const one of task.all('contained').filter(({ resourceType }) => resourceType === 'Ingredient')) {
    // It would be left out of the composition.
    demand(ingredients.includes(one), `no input names the Ingredient #${one.value('id')}`, one);
  }

  const [product] = inputResources(task, 'MedicinalProductDefinition');
  const [holder] = inputResources(task, 'Organization');
  const refers = (from: FhirNode, name: string, to: FhirNode | undefined): void => {
    const address = `#${to?.value('id')}`;
    const holds = !to || from.values(`${name}.reference`).includes(address);
    demand(holds, `${from.resourceType}.${name} must refer to the ${to?.resourceType}, ${address}`, from, 'value');
  };
  if (product) {
    const identifiers = product.all('identifier');
    const isWhole = identifiers.length === 1 && product.value('identifier.system') && product.value('identifier.value');
    demand(isWhole, 'the product needs exactly one identifier, with system and value', identifiers[1] ?? product);
    demand(product.value('attachedDocument.display'), 'the product needs an attachedDocument.display', product);
    const names = product.all('name');
    demand(names.length < 2 || product.get('name.type'), 'several names of a product need a type', product);
    for (const name of names)
      demand(name.value('usage.country.coding.code'), 'a name needs a usage with a coded country', name);
  }
  for (const ingredient of ingredients) {
    refers(ingredient, 'for', product);
    const strengths = ingredient.all('substance.strength');
    const [strength = ingredient] = strengths;
    demand(
      ingredient.value('substance.code.concept.text'),
      "an Ingredient needs its substance's name in substance.code.concept.text",
      ingredient,
    );
    const isStated = ['presentationRatio', 'presentationQuantity', 'textPresentation'].some((name) =>
      strength.get(name),
    );
    demand(
      strengths.length === 1 && isStated,
      'an Ingredient needs one strength, with presentationRatio, presentationQuantity or textPresentation',
      strength,
    );
    const references = strength.all('referenceStrength');
    demand(
      references.length < 2 && references.every((one) => one.get('strengthQuantity')),
      'a strength takes at most one referenceStrength, as strengthQuantity',
      strength,
      'value',
    );
  }
  for (const authorisation of inputResources(task, 'RegulatedAuthorization')) {
    refers(authorisation, 'subject', product);
    refers(authorisation, 'holder', holder);
  }
  return issues;
}
