import { replayFixture } from '@ndlight/testing';
import * as recarray from '../src/index.js';

replayFixture(import.meta.url, 'recarray', recarray);
