import { z } from 'zod';
import { COMMANDS } from '../../../src/cli/commands.ts';
import { profileFile } from '../../../src/profiles/schema.ts';
import { settingsSchema } from '../../../src/simulator/settings.ts';
import { startSimulator } from '../../../src/simulator/simulator.ts';
import { TOPICS } from '../../../src/steps/topics/index.ts';
import { exportedSurface } from './exports.ts';
import { NEEDS, note, noteSchema, type Surface } from './surface.ts';

/** The parts of the public surface, by the name of their file in a release's folder. */
export const PARTS = { exports: exportedSurface, commands, configuration, openapi, steps };

/** A flag is also a variable and a configuration key. */
async function commands(): Promise<Surface> {
  const surface = {};
  for (const [name, load] of COMMANDS) {
    const { options, registeredArguments } = await load();
    note(surface, name);
    registeredArguments.forEach(({ required, variadic }, index) => {
      note(surface, `${name} argument ${index}`, ...(variadic ? ['repeats'] : []));
      if (required) note(surface, name + NEEDS, `argument ${index}`);
    });
    for (const { long, short, required, variadic, mandatory, defaultValue, argChoices } of options) {
      const facts = [
        short,
        required ? 'takes a value' : 'stands alone',
        variadic && 'repeats',
        defaultValue !== undefined && `default ${JSON.stringify(defaultValue)}`,
      ];
      note(surface, `${name} ${long}`, ...facts.filter(Boolean), ...(argChoices ?? []));
      if (mandatory) note(surface, name + NEEDS, long);
    }
  }
  return surface;
}

function configuration(): Surface {
  const surface = {};
  for (const [name, schema] of Object.entries({ settings: settingsSchema, profile: profileFile })) {
    noteSchema(surface, name, z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }));
  }
  return surface;
}

async function openapi(): Promise<Surface> {
  const simulator = await startSimulator();
  const { paths } = await (await fetch(`${simulator.url}/api/openapi.json`)).json().finally(simulator.stop);
  const surface = {};
  for (const [path, operations] of Object.entries(paths)) {
    for (const [method, { parameters, requestBody, responses }] of Object.entries(operations)) {
      const subject = `${method.toUpperCase()} ${path}`;
      const answers = Object.entries(responses).filter(([status]) => status !== 'default');
      note(surface, subject, ...answers.flatMap(([status, { content = {} }]) => [status, ...Object.keys(content)]));
      for (const { name, required, schema } of parameters.filter((parameter) => parameter.in === 'query')) {
        noteSchema(surface, `${subject} ?${name}`, schema);
        if (required) note(surface, subject + NEEDS, name);
      }
      for (const { schema } of Object.values(requestBody?.content ?? {}))
        noteSchema(surface, `${subject} body`, schema);
    }
  }
  return surface;
}

function steps(): Surface {
  const surface = {};
  for (const { steps, parameters = [] } of TOPICS) {
    for (const { en, de } of steps) for (const phrase of [en, de]) note(surface, phrase);
    // A pattern without groups is a list of wordings, and each of them has to stay.
    for (const { name, pattern } of parameters) {
      note(surface, `{${name}}`, ...(pattern.source.includes('(?') ? [] : pattern.source.split('|')));
    }
  }
  return surface;
}
