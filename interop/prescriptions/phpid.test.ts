import { expect, test } from 'vitest';
import { loadCatalogue } from '../../src/products/catalogue.ts';
import { productView } from '../../src/products/routes.ts';
import { hook, idmpCaller, subscription } from '../../test/products/idmp/support.ts';
import { temporaryFolder } from '../../test/support/folders.ts';
import { ownPair } from '../../test/support/pair.ts';
import { hapiErrors } from '../hapi/validator.ts';
import { sample, sharedPath } from '../support/shared.ts';

test("the catalogue takes the guide's completed Task", () => {
  expect(productView(loadCatalogue(sharedPath('samples/phpid')).get('NL-MPID-123'))).toMatchObject({
    name: 'Marvelol',
    ingredients: [{ substance: 'CICLOSPORIN', strength: '0.5 mg/ml' }],
    phpid: { code: 'UTPHPID5HRJ5SLD4AYS07', local: false },
  });
});

test("HAPI's R5 validator finds no error in what the service writes, in either syntax", async () => {
  const { url, posts } = await hook();
  const simulator = await ownPair({ phpidEndpoints: [url], countries: ['DE'], catalogue: sharedPath('samples/idmp') });
  const { call, request, complete, file, advance } = idmpCaller(simulator);
  for (const format of ['json', 'xml']) {
    await call('POST', 'Subscription', subscription(url, { contentType: `application/fhir+${format}` }));
  }
  // The guide's example as a request, with its members in another order.
  const example = {
    ...JSON.parse(sample('phpid/Task-Completed-PhPID.json').toString()),
    status: 'requested',
    output: undefined,
  };
  const done = [await complete(Object.fromEntries(Object.entries(example).reverse())), await complete()];
  const unicom = (await simulator.client.json('GET', '/api/products?country=EE')).filter(({ name }) =>
    /agen/i.test(name),
  )[0];
  done.push(await complete(await request(encodeURIComponent(unicom.id))));
  expect(done.map(({ status }) => status)).toEqual(['completed', 'completed', 'completed']);
  await advance(await file(), { status: 'rejected' });
  await expect.poll(() => posts.length).toBe(6);

  const texts = new Map(posts.map(({ body }, index) => [`notification ${index}`, body]));
  const types = [
    'Task',
    'AdministrableProductDefinition',
    'SubstanceDefinition',
    'MedicinalProductDefinition',
    'Subscription',
  ];
  for (const format of ['json', 'xml']) {
    for (const path of ['metadata?', 'Task/absent?', 'Task?_elements=code&', ...types.map((type) => `${type}?`)]) {
      texts.set(path + format, (await call('GET', `${path}_format=${format}`)).text);
    }
    texts.set(`refusal ${format}`, (await call('POST', `Task?_format=${format}`, { resourceType: 'Task' })).text);
    texts.set(`request ${format}`, await simulator.client.text(`/api/products/BE-0101/phpid-request?format=${format}`));
  }
  texts.set('spoilt', texts.get('request xml').replace(/(<status value="requested"\/>)(\s*)(<intent[^>]*>)/, '$3$2$1'));

  // The guide's profiles are published only as FSH, so HAPI cannot have them.
  const isAboutGuide = (error) =>
    /Profile reference 'http:\/\/umcterminologies.org\/|Invalid profile. Failed to retrieve/.test(error);
  const errors = [...hapiErrors('R5', texts, temporaryFolder())]
    .map(([name, all]) => [name, [...new Set(all.filter((error) => !isAboutGuide(error)))]])
    .filter(([, found]) => found.length > 0);
  expect(Object.fromEntries(errors)).toEqual({ spoilt: [expect.stringContaining('out of order')] });
});
