import { replayFixture } from '@ndlight/testing';
import * as stats from '../src/index.js';

replayFixture(import.meta.url, 'stats', stats);
