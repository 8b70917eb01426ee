import { isSchema, type GraphQLSchema } from 'graphql';
import { existsSync } from 'node:fs';
import type { CompositionOptions, StitchConfig } from '../../core/composition/options.js';
import { isRecord } from '../../core/data.js';
import type { HttpExecutableOptions } from '../../core/executables/remote/http-executable.js';
import { FileError, UsageError } from '../errors.js';
import { readInput } from '../files/input.js';
import { parseJson, type DataFile, type Path } from '../files/json-file.js';
import { importFile } from './import-file.js';

/** Where to find one location's schema. */
export interface LocationConfig extends Partial<
  Pick<HttpExecutableOptions, 'headers' | 'timeoutMs' | 'retries'>
> {
  readonly schema?: string | GraphQLSchema;
  /** Relative to the config file. */
  readonly schemaFile?: string;
  readonly url?: string;
  readonly stitch?: readonly StitchConfig[];
}

/** A config file whose shape has been checked. */
export interface Config extends Pick<DataFile, 'positionOf'> {
  readonly file: string;
  readonly locations: Readonly<Record<string, LocationConfig>>;
  readonly composition?: CompositionOptions;
}

type Rules = Readonly<
  Record<string, readonly [expected: string, test: (value: unknown) => boolean]>
>;

const DEFAULT_FILES = ['json', 'jsonc', 'js', 'mjs', 'cjs'].map((end) => `stitching.config.${end}`);

const isString = (value: unknown): boolean => typeof value === 'string';
const isNumber = (value: unknown): boolean => typeof value === 'number';

const CONFIG_RULES: Rules = {
  locations: ['an object', isRecord],
  composition: ['an object', isRecord],
};

const LOCATION_RULES: Rules = {
  schema: ['SDL or a GraphQLSchema', (value) => isString(value) || isSchema(value)],
  schemaFile: ['a path', isString],
  url: ['a URL', isString],
  headers: ['an object', (value) => isRecord(value) || typeof value === 'function'],
  timeoutMs: ['a number', isNumber],
  retries: ['a number', isNumber],
  stitch: ['an array of objects', (value) => Array.isArray(value) && value.every(isRecord)],
};

/** Reads a JSON or JavaScript config file. Default: the first `stitching.config.*` found here. */
export async function readConfig(
  path = DEFAULT_FILES.find((name) => existsSync(name)),
): Promise<Config> {
  if (path === undefined) {
    throw new UsageError(
      'There is no stitching.config.json or .js here. Give --config or --module.',
    );
  }
  const data = /\.[cm]?[jt]s$/.test(path)
    ? await importConfig(path)
    : parseJson(await readInput(path));
  const { locations = {}, composition } = checkObject(
    data,
    data.value,
    [],
    CONFIG_RULES,
  ) as Partial<Config>;
  if (Object.keys(locations).length === 0) {
    throw new FileError(
      data.positionOf(['locations']),
      'The config needs "locations", with at least one.',
    );
  }
  for (const [name, location] of Object.entries(locations)) checkLocation(data, name, location);
  return { file: path, locations, composition, positionOf: data.positionOf };
}

async function importConfig(file: string): Promise<DataFile> {
  const exports = await importFile(file);
  return {
    value: await Promise.resolve(exports.default ?? { ...exports }),
    positionOf: () => ({ file }),
  };
}

function checkLocation(data: DataFile, name: string, location: unknown): void {
  const path = ['locations', name];
  const { schema, schemaFile, url } = checkObject(data, location, path, LOCATION_RULES);
  if (schema !== undefined && schemaFile !== undefined) {
    throw new FileError(
      data.positionOf(path),
      `locations.${name} has both "schema" and "schemaFile". Keep one.`,
    );
  }
  if ((schema ?? schemaFile ?? url) === undefined) {
    throw new FileError(
      data.positionOf(path),
      `locations.${name} needs a "schemaFile", a "url" or a "schema".`,
    );
  }
}

function checkObject(
  data: DataFile,
  value: unknown,
  path: Path,
  rules: Rules,
): Record<string, unknown> {
  const subject = path.join('.') || 'The config';
  if (!isRecord(value)) throw new FileError(data.positionOf(path), `${subject} must be an object.`);
  for (const [name, option] of Object.entries(value)) {
    const position = data.positionOf([...path, name]);
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (!rule) {
      throw new FileError(
        position,
        `${subject} has no option "${name}". It has ${Object.keys(rules).join(', ')}.`,
      );
    }
    if (option !== undefined && !rule[1](option)) {
      throw new FileError(position, `${[...path, name].join('.')} must be ${rule[0]}.`);
    }
  }
  return value;
}
