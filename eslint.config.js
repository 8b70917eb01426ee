import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const outerLayers = ['nest', 'http', 'apollo', 'testing', 'cli'];

/** Holds imports to one direction: `files` may not import from the named folders, or from Nest. */
function keepApart(files, folders) {
  const patterns = [
    {
      regex: `^(\\.\\./)+(${folders.join('|')})/`,
      message: 'Imports point one way: see docs/architecture.md.',
    },
    { regex: '^(@nestjs/|rxjs$|express$|fastify$)', message: 'This folder is free of frameworks.' },
  ];
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const stage = (name, later) => keepApart(`src/core/${name}/**`, [...outerLayers, ...later]);

export default defineConfig(
  { ignores: ['**/dist/', '**/build/', 'coverage/'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  keepApart('src/http/**', ['nest', 'apollo', 'testing', 'cli']),
  keepApart('src/core/**', outerLayers),
  stage('supergraph', ['composition', 'request', 'planning', 'execution', 'executables']),
  stage('composition', ['request', 'planning', 'execution', 'executables']),
  stage('request', ['composition', 'planning', 'execution', 'executables']),
  stage('planning', ['composition', 'execution', 'executables']),
  stage('execution', ['composition']),
  stage('executables', ['composition', 'planning', 'execution']),
);
