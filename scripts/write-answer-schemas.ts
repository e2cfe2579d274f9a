import { packagePath, writeFile } from '../src/base/files.ts';
import { ANSWER_SCHEMAS_FILE } from '../src/http/openapi.ts';
import { answerSchemas } from './answer-schemas.ts';

const { answers, schemas } = answerSchemas();
// One schema on a line, so that changes to different types merge.
const lines = (group: object): string =>
  Object.entries(group)
    .map(([name, schema]) => `    ${JSON.stringify(name)}: ${JSON.stringify(schema)}`)
    .join(',\n');
writeFile(
  packagePath(ANSWER_SCHEMAS_FILE),
  `{\n  "answers": {\n${lines(answers)}\n  },\n  "schemas": {\n${lines(schemas)}\n  }\n}\n`,
);
console.log(`${ANSWER_SCHEMAS_FILE}: ${Object.keys(answers).length} answers, ${Object.keys(schemas).length} types`);
