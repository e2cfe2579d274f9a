import { InputError } from '../../base/errors.ts';
import type { FhirNode } from '../../fhir/node.ts';
import { phpidConcept } from '../phpid.ts';
import { type ActiveIngredient, type CatalogueProduct, ownCodings } from '../product.ts';
import { sameStrength, strengthText } from '../strength.ts';
import type { Terms } from '../terms.ts';
import { requestedProduct } from './requested-product.ts';
import { umcCode } from './vocabulary.ts';

/** The catalogue's packs that a completed Task is about, with its PhPID; or its own product, if there are none. */
export function productsOfTask(
  task: FhirNode,
  published: readonly FhirNode[],
  known: readonly CatalogueProduct[],
  terms: Terms,
): CatalogueProduct[] {
  if (task.resourceType !== 'Task')
    throw new InputError(`expected a FHIR Task, not ${task.resourceType ?? 'other JSON'}`);
  const status = task.value('status');
  if (status !== 'completed')
    throw new InputError(`the Task is ${status ?? 'without a status'}; only a completed one has a PhPID`);
  const assigned = { phpid: phpidConcept(levelFour(task, published)), phpidWasRequested: true };
  const { identifier, country, gaps: _, ...product } = requestedProduct(task, terms);
  const { value } = identifier;
  const id = value.startsWith(`${country}-`) ? value : `${country}-${value}`;
  const packs = known.filter(
    (one) =>
      [value, id].includes(one.id) ||
      (one.country === country && ownCodings(one.code).some(({ code }) => code === value)),
  );
  const other = packs.find((pack) => strengthsDiffer(product.ingredients, pack.ingredients));
  if (other) {
    throw new InputError(
      `the Task is about ${product.strengthText}, but ${other.id} has ${strengthText(other.ingredients)}; correct the identifier of the Task's product`,
    );
  }
  if (packs.length > 0) return packs.map((pack) => ({ ...pack, ...assigned }));
  if (!country)
    throw new InputError(`the catalogue has no product ${value}, and name.usage.country is none that it knows`);
  return [{ ...product, id, country, brand: product.name.replace(/\s+\d.*$/, ''), ...assigned }];
}

/** Either side may give the salt's strength or the base's. Names are not compared, since languages differ. */
function strengthsDiffer(stated: readonly ActiveIngredient[], own: readonly ActiveIngredient[]): boolean {
  const isKnown = (list: readonly ActiveIngredient[]): boolean => list.length > 0 && list.every((one) => one.strength);
  const agree = (a: ActiveIngredient, b: ActiveIngredient): boolean =>
    [a, a.salt].some((one) => [b, b.salt].some((other) => sameStrength(one?.strength, other?.strength)));
  const covers = (some: readonly ActiveIngredient[], others: readonly ActiveIngredient[]): boolean =>
    some.every((one) => others.some((other) => agree(one, other)));
  if (!isKnown(stated) || !isKnown(own)) return false;
  return stated.length !== own.length || !covers(stated, own) || !covers(own, stated);
}

/** A PhPID's own definition has its level. The guide's example states none in the output. */
function levelFour(task: FhirNode, published: readonly FhirNode[]): string {
  const outputs = task.all('output').flatMap((output) => {
    const reference = umcCode(output.get('type')) === 'phpid' ? output.get('valueReference') : undefined;
    const code = reference?.value('identifier.value') ?? reference?.value('reference')?.replace(/^.*\//, '');
    const definition = published.find((one) => one.value('id') === code) ?? reference;
    return code
      ? { code, level: /^phpid-level-(\d)$/.exec(umcCode(definition?.get('identifier.type')) ?? '')?.[1] }
      : [];
  });
  const stated = outputs.filter(({ level }) => level === '4');
  const [only, another] = stated.length > 0 ? stated : outputs.filter(({ level }) => !level);
  if (!only) throw new InputError('the Task has no output with a PhPID of level 4');
  if (!another) return only.code;
  throw new InputError(
    'the Task has several PhPIDs that may be of level 4; put their AdministrableProductDefinitions beside it',
  );
}
