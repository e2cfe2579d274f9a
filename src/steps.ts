/** Importing this module gives Cucumber the step library. Step files of your own take what they need from here. */
import type * as Cucumber from '@cucumber/cucumber';
import { cucumber } from './steps/cucumber.ts';
import './steps/library.ts';

type Api = typeof Cucumber;

export const Given: Api['Given'] = cucumber.Given;
export const When: Api['When'] = cucumber.When;
export const Then: Api['Then'] = cucumber.Then;
export const defineStep: Api['defineStep'] = cucumber.defineStep;
export const defineParameterType: Api['defineParameterType'] = cucumber.defineParameterType;
export const Before: Api['Before'] = cucumber.Before;
export const After: Api['After'] = cucumber.After;
export const BeforeAll: Api['BeforeAll'] = cucumber.BeforeAll;
export const AfterAll: Api['AfterAll'] = cucumber.AfterAll;
export const BeforeStep: Api['BeforeStep'] = cucumber.BeforeStep;
export const AfterStep: Api['AfterStep'] = cucumber.AfterStep;
export const setDefaultTimeout: Api['setDefaultTimeout'] = cucumber.setDefaultTimeout;
export const Status: Api['Status'] = cucumber.Status;
export const DataTable: Api['DataTable'] = cucumber.DataTable;
export type DataTable = Cucumber.DataTable;
export type { Attempt, GatewayResponse, World } from './steps/world.ts';
