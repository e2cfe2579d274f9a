// Steps of your own go in this folder, in JavaScript or TypeScript. `this` is the scenario's world.
import assert from 'node:assert/strict';
import { Then } from 'ncpeh-sim/steps';

Then('country A knows that {string} asked', async function (name) {
  const { a } = await this.client.exchange(this.last.exchangeId);
  assert.equal(a.professional.name, name);
});
