// Who is compared with whom, and the targets.
import { callDriver, httpDriver, type Driver } from './harness/drivers.js';
import type { Entry, Worker } from './harness/worker.js';

export interface Subject {
  readonly id: string;
  readonly label: string;
  readonly entry: Entry;
}

/** How many times as fast `subject` is as the fastest of `peers`, and must be if there is a target. */
export interface Ratio {
  readonly label: string;
  readonly subject: string;
  readonly peers: string[];
  readonly target?: number;
}

export interface Setting {
  readonly id: string;
  readonly title: string;
  readonly driver: (worker: Worker) => Promise<Driver>;
  /** Whether the subjects stand before the subgraphs, and take their supergraph. */
  readonly usesSubgraphs?: boolean;
  readonly subjects: Subject[];
  readonly ratios: Ratio[];
}

export const OURS = 'nestjs-stitching';

const subject = (id: string, label: string, ...entry: Entry): Subject => ({ id, label, entry });

// prettier-ignore
export const SETTINGS: Setting[] = [
  {
    id: 'in-process',
    title: 'In process',
    driver: callDriver,
    subjects: [
      subject('client', OURS, 'subjects/in-process', 'ours'),
      subject('graphql-js', 'graphql-js, unsplit', 'subjects/in-process', 'graphqlJs'),
      subject('tools-stitch', '@graphql-tools/stitch', 'subjects/in-process', 'toolsStitch'),
    ],
    ratios: [
      { label: 'beside graphql-js', subject: 'client', peers: ['graphql-js'], target: 1 },
      { label: 'beside @graphql-tools/stitch', subject: 'client', peers: ['tools-stitch'], target: 15 },
    ],
  },
  {
    id: 'gateway',
    title: 'Over HTTP, before four subgraphs',
    driver: httpDriver,
    usesSubgraphs: true,
    subjects: [
      subject('gateway-fastify', `${OURS}, Fastify`, 'subjects/gateways', 'ours', 'fastify'),
      subject('gateway-express', `${OURS}, Express`, 'subjects/gateways', 'ours', 'express'),
      subject('apollo-gateway', '@apollo/gateway', 'subjects/gateways', 'apolloGateway'),
      subject('hive-gateway', 'Hive Gateway', 'subjects/gateways', 'hiveGateway'),
    ],
    ratios: [
      { label: 'Fastify, beside the faster peer', subject: 'gateway-fastify', peers: ['apollo-gateway', 'hive-gateway'], target: 5 },
      { label: 'Express, beside the faster peer', subject: 'gateway-express', peers: ['apollo-gateway', 'hive-gateway'] },
    ],
  },
  {
    id: 'modules',
    title: 'Over HTTP, with four Nest modules',
    driver: httpDriver,
    subjects: [
      subject('modules-fastify', `${OURS}, Fastify`, 'subjects/modules', 'ours', 'fastify'),
      subject('modules-express', `${OURS}, Express`, 'subjects/modules', 'ours', 'express'),
      subject('apollo-fastify', 'ApolloDriver, Fastify', 'subjects/modules', 'apolloDriver', 'fastify'),
      subject('apollo-express', 'ApolloDriver, Express', 'subjects/modules', 'apolloDriver', 'express'),
      subject('mercurius', 'Mercurius with jit', 'subjects/modules', 'mercurius'),
    ],
    ratios: [
      { label: 'Fastify, beside ApolloDriver', subject: 'modules-fastify', peers: ['apollo-fastify'], target: 2 },
      { label: 'Express, beside ApolloDriver', subject: 'modules-express', peers: ['apollo-express'] },
      { label: 'Fastify, beside Mercurius with jit', subject: 'modules-fastify', peers: ['mercurius'] },
    ],
  },
];
