import { replayFixture } from '@ndlight/testing';
import * as sort from '../src/index.js';

replayFixture(import.meta.url, 'sort', sort);
