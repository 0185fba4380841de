import { replayFixture } from '@ndlight/testing';
import * as shape from '../src/index.js';

replayFixture(import.meta.url, 'shape', shape);
