import { replayFixture } from '@ndlight/testing';
import * as library from '../src/index.js';

replayFixture(import.meta.url, 'linalg_products', library);
replayFixture(import.meta.url, 'linalg_routines', library);
