import { replayFixture } from '@ndlight/testing';
import * as io from '../src/index.js';

replayFixture(import.meta.url, 'io_text', io);
