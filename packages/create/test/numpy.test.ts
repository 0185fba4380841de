import { replayFixture } from '@ndlight/testing';
import * as create from '../src/index.js';

replayFixture(import.meta.url, 'create', create);
