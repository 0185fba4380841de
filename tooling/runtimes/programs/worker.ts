import * as np from 'ndlight';
import { smoke } from './smoke.js';

smoke(np).then((report) => postMessage(report));
