/** The part of fontoxpath that we use. Its own declarations would bring the browser's types into the whole project. */
import { createRequire } from 'node:module';

interface FunctionName {
  readonly namespaceURI: string;
  readonly localName: string;
}

export interface EngineOptions {
  readonly currentContext: unknown;
  readonly moduleImports: Record<string, string>;
  namespaceResolver(prefix: string): string | null;
  /** With null, the engine tries the prefixes that it knows itself. */
  functionNameResolver(name: { prefix: string; localName: string }): FunctionName | null;
}

type Evaluate<Result> = (
  expression: string,
  node: object | null,
  facade: object | null,
  variables: object | null,
  options?: EngineOptions,
) => Result;

interface Fontoxpath {
  evaluateXPathToBoolean: Evaluate<boolean>;
  evaluateXPathToStrings: Evaluate<string[]>;
  evaluateXPathToNodes: Evaluate<unknown[]>;
  registerCustomXPathFunction(
    name: FunctionName,
    parameters: string[],
    result: string,
    run: (call: { currentContext: unknown }, ...values: unknown[]) => unknown,
  ): void;
  registerXQueryModule(source: string): void;
  finalizeModuleRegistration(): void;
}

export const fontoxpath: Fontoxpath = createRequire(import.meta.url)('fontoxpath');
