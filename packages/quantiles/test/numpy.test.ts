import { replayFixture } from '@ndlight/testing';
import * as library from '../src/index.js';

replayFixture(import.meta.url, 'quantiles', library);
