import { supergraph } from './library.cjs';
import { Supergraph } from 'nestjs-stitching/core';

console.log(String(supergraph instanceof Supergraph));
